#!/usr/bin/env python3
"""Check that `lvdsim check` finds what `lvdsim run` does, on each black-box case.

Every case goes through the trace that `run` writes. Every serial controller also goes through
Icarus, at a precision of 1 ps.
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Outcome = tuple[int, list[tuple[str, str]], list[str]]

BENCH = """`timescale 1ps / 1ps
module tb;
  reg clk_bit = 0, rst = 1;
  always #({half_period_ps}) clk_bit = !clk_bit;
  {wires}
  top dut ({connections});
  initial begin
    $dumpfile("{dump}");
    $dumpvars(0, tb);
    repeat (16) @(negedge clk_bit);
    rst = 0;
    #130_000_000 $finish;
  end
endmodule
"""


def values_of(arguments: list[str], option: str) -> list[str]:
    return [value for name, value in zip(arguments, arguments[1:]) if name == option]


def outcome(command: list[str | Path], folder: Path) -> Outcome:
    """The exit code, the findings and the causes."""
    done = subprocess.run([*command, "--json", "-"], cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode > 1:
        raise SystemExit(f"{command}: {done.stderr}")
    report = json.loads(done.stdout)
    return (done.returncode, [(finding["rule"], finding["severity"]) for finding in report["findings"]],
            sorted(cause["id"] for cause in report["causes"]))


def icarus_dump(arguments: list[str], folder: Path, scratch: Path) -> Path | None:
    """None unless the design is a serial controller."""
    clocks = values_of(arguments, "--clock")
    if len(clocks) != 1 or not clocks[0].startswith("clk_bit="):
        return None
    design = folder / values_of(arguments, "--rtl")[0]
    outputs = re.findall(r"output (\[\d+:\d+\] )?(lvds\w+)", design.read_text())
    dump = scratch / "icarus.vcd"
    (scratch / "tb.v").write_text(BENCH.format(
        half_period_ps=5e5 / float(clocks[0].removeprefix("clk_bit=").removesuffix("MHz")),
        wires=" ".join(f"wire {width}{name};" for width, name in outputs),
        connections=", ".join(f".{name}({name})" for name in ["clk_bit", "rst", *(name for _, name in outputs)]),
        dump=dump))
    subprocess.run(["iverilog", "-o", scratch / "tb", scratch / "tb.v", design], check=True)
    subprocess.run(["vvp", "-n", scratch / "tb"], check=True, capture_output=True)
    return dump


def compare(lvdsim: Path, case: dict[str, Any], folder: Path, scratch: Path) -> list[bool]:
    arguments: list[str] = case["args"]
    trace = scratch / "trace.fst"
    code, findings, causes = outcome([lvdsim, *arguments, "--trace", trace, "--trace-window", "all"], folder)
    # A dump of the lanes does not show what a core was fed.
    wanted = (code, [finding for finding in findings if finding[0] != "sync.mismatch"], causes)
    pictures = values_of(arguments, "--expect")
    options = ["--panel", *values_of(arguments, "--panel"),
               *(["--expect", *pictures] if pictures else [])]
    same = []
    # The trace says by itself how many frames were judged.
    dumps: dict[Path | None, list[str]] = {trace: [], icarus_dump(arguments, folder, scratch): ["--frames", "2"]}
    for dump, more in dumps.items():
        if dump is None:
            continue
        found = outcome([lvdsim, "check", dump, *options, *more], folder)
        same.append(found == wanted)
        if found != wanted:
            print(f"FAIL {case['name']}, {dump.name}: {found}, not {wanted}")
    return same


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lvdsim", type=Path)
    parser.add_argument("folder", type=Path, help="holds cases.json")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()

    def in_scratch(case: dict[str, Any]) -> list[bool]:
        with tempfile.TemporaryDirectory() as scratch:
            return compare(arguments.lvdsim.resolve(), case, folder, Path(scratch))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(in_scratch, json.loads((folder / "cases.json").read_text())))
    failed = sum(same.count(False) for same in results)
    print(f"{len(results)} traces and {sum(len(same) - 1 for same in results)} Icarus dumps, {failed} differ")
    raise SystemExit(1 if failed or not results else 0)


if __name__ == "__main__":
    main()
