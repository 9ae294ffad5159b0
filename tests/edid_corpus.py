#!/usr/bin/env python3
"""Compares lvdsim's reading of a folder of EDIDs with its INDEX.tsv and with edid-decode.

Usage: edid_corpus.py BINARY FOLDER
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

DETAILED_TIMING = re.compile(
    r"DTD(?: +\d+)?: +(\d+)x(\d+) .*? ([\d.]+) MHz.*\n"
    r" +Hfront +(-?\d+) Hsync +(\d+) Hback +(-?\d+) Hpol (\w).*\n"
    r" +Vfront +(-?\d+) Vsync +(\d+) Vback +(-?\d+) Vpol (\w)"
)


class Timing(NamedTuple):
    """The names are the index's columns."""

    hactive: int
    vactive: int
    clock_khz: int
    hfp: int
    hsync: int
    hbp: int
    vfp: int
    vsync: int
    vbp: int
    polarities: str


def show(binary: str, file: Path) -> Any:
    command = [binary, "panels", "show", str(file), "--json", "-"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise ValueError(f"exit {result.returncode}: {result.stderr.strip()}")
    return json.loads(result.stdout)


def lvdsim_timings(panel: Any) -> list[Timing]:
    """Back porches come from the totals, so that those are compared too."""
    return [
        Timing(
            panel["width"],
            panel["height"],
            round(mode["pixel_clock_hz"] / 1000),
            mode["h_front_porch_px"],
            mode["h_sync_px"],
            mode["h_total_px"] - panel["width"] - mode["h_front_porch_px"] - mode["h_sync_px"],
            mode["v_front_porch_lines"],
            mode["v_sync_lines"],
            mode["v_total_lines"]
            - panel["height"]
            - mode["v_front_porch_lines"]
            - mode["v_sync_lines"],
            (mode["hs_polarity"][0] + mode["vs_polarity"][0]).upper(),
        )
        for mode in panel["modes"]
    ]


def decoded_timings(text: str, edid: bytes) -> list[Timing]:
    """edid-decode's detailed timings of the first one's size, without repeats."""
    # A descriptor that does not say "digital separate sync" has no polarities. edid-decode prints
    # N for them; lvdsim keeps the first timing's.
    flags = [edid[at + 17] for at in range(0x36, 0x7E, 18) if edid[at + 1] != 0]
    timings: list[Timing] = []
    for number, found in enumerate(DETAILED_TIMING.finditer(text)):
        width, height, megahertz, hfp, hsync, hbp, hpol, vfp, vsync, vbp, vpol = found.groups()
        inherits = 0 < number < len(flags) and flags[number] & 0x18 != 0x18
        timing = Timing(
            int(width),
            int(height),
            round(float(megahertz) * 1000),
            int(hfp),
            int(hsync),
            int(hbp),
            int(vfp),
            int(vsync),
            int(vbp),
            timings[0].polarities if inherits else hpol + vpol,
        )
        if timing not in timings and (not timings or timing[:2] == timings[0][:2]):
            timings.append(timing)
    return timings


def differences(binary: str, file: Path, row: dict[str, str], scratch: Path) -> list[str]:
    panel = show(binary, file)
    timings = lvdsim_timings(panel)
    text = subprocess.run(["edid-decode", file], capture_output=True, check=True).stdout
    (scratch / "decoded.txt").write_bytes(text)
    from_text = show(binary, scratch / "decoded.txt")

    flags = int(row["flags"], 16)
    indexed = [int(row[name]) for name in Timing._fields[:-1]]
    polarities = "NP"[flags >> 1 & 1] + "NP"[flags >> 2 & 1]
    kept = ("links", "mapping", "width", "height", "modes", "notes", "warnings")
    pairs: dict[str, tuple[object, object]] = {
        "the index's timing": (list(timings[0]), [*indexed, polarities]),
        "the index's refresh": (f"{panel['modes'][0]['frame_rate_hz']:.2f}", row["refresh"]),
        "edid-decode": (timings, decoded_timings(text.decode(errors="replace"), file.read_bytes())),
        "edid-decode's text": ([from_text[key] for key in kept], [panel[key] for key in kept]),
        "a warning of a negative porch": (
            any("negative" in warning for warning in panel["warnings"]),
            any(min(timing.hbp, timing.vbp) < 0 for timing in timings),
        ),
    }
    if links := row["spwg_lvds_channels"]:
        pairs["the index's links"] = ((panel["links"], panel["links_assumed"]), (int(links), False))
    return [f"{what}: got {got}, not {due}" for what, (got, due) in pairs.items() if got != due]


def main() -> int:
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        return 2
    binary, folder = sys.argv[1], Path(sys.argv[2])
    with open(folder / "INDEX.tsv", encoding="utf-8", newline="") as index:
        rows = {row["file"]: row for row in csv.DictReader(index, delimiter="\t")}
    names = sorted(rows.keys() | {file.name for file in folder.glob("*.bin")})
    agreed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for name in names:
            try:
                found = (
                    differences(binary, folder / name, rows[name], Path(scratch))
                    if name in rows
                    else ["not in the index"]
                )
            except (ValueError, subprocess.CalledProcessError) as error:
                found = [str(error)]
            for line in found:
                print(f"{name}: {line}")
            agreed += not found
    print(f"{agreed} of {len(names)} EDIDs agree with the index and with edid-decode")
    return 0 if names and agreed == len(names) else 1


if __name__ == "__main__":
    sys.exit(main())
