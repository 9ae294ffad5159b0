#!/usr/bin/env python3
"""Plant each fault of faults.toml alone, and require a test to fail. It edits this checkout."""

import argparse
import os
import re
import subprocess
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JOBS = str(os.cpu_count())


def rebuild(build: Path) -> None:
    subprocess.run(["cmake", "--build", build, "--parallel", JOBS, "--target", "lvdsim_tests"],
                   check=True, stdout=subprocess.DEVNULL)


def failing_test(build: Path, pattern: str) -> str | None:
    done = subprocess.run(["ctest", "--test-dir", build, "--parallel", JOBS, "--stop-on-failure",
                           "--no-tests=error", "--tests-regex", pattern],
                          capture_output=True, text=True, errors="replace", check=False)
    failed = re.search(r"Test +#\d+: (\S+) \.*\*\*\*(Failed|Exception)", done.stdout)
    if done.returncode != 0 and failed is None:
        raise SystemExit(done.stdout + done.stderr)
    return failed[1] if failed else None


def catcher(build: Path, fault: dict[str, str]) -> str | None:
    """One of the fault's tests that fails with it."""
    file = ROOT / fault["file"]
    text = file.read_text()
    if text.count(fault["right"]) != 1:
        raise SystemExit(f"{file} must hold '{fault['right']}' just once")
    try:
        file.write_text(text.replace(fault["right"], fault["wrong"]))
        rebuild(build)
        return failing_test(build, fault["tests"])
    finally:
        file.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build in which every test passes")
    parser.add_argument("names", nargs="*", help="default: all")
    arguments = parser.parse_args()
    faults: dict[str, dict[str, str]] = tomllib.loads((HERE / "faults.toml").read_text())
    missed = []
    for name in arguments.names or faults:
        test = catcher(arguments.build, faults[name])
        print(f"{name}: {test or 'MISSED'}", flush=True)
        if test is None:
            missed.append(name)
    rebuild(arguments.build)
    print(f"{len(arguments.names or faults) - len(missed)} caught, {len(missed)} missed")
    raise SystemExit(1 if missed else 0)


if __name__ == "__main__":
    main()
