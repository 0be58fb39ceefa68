"""Verifying the pilot's whole history, in a database that holds nothing else."""

import tempfile
from pathlib import Path

from benchmarks.report import PILOT, median_seconds
from stack import Stack
from workbench import Result, Workbench

LIMIT_SECONDS = 10


def run(bench: Workbench) -> list[Result]:
    if not PILOT.is_dir():
        print(f"Skipped: {PILOT} is absent.")
        return []
    with (tempfile.TemporaryDirectory(prefix="casebook-") as directory,
          Stack(Path(directory), bench.stack.binary) as stack):
        stack.run("import", "--study", "pilot", "--kind", "sdtm", PILOT)
        [[entries]] = stack.sql("SELECT COUNT(*) FROM history")
        seconds = median_seconds(lambda: stack.run("audit", "verify"), runs=3)
    return [Result("Verifying the pilot's history", f"{seconds:.1f} s, {int(entries):,} entries",
                   "none", f"{seconds:.1f} s", f"under {LIMIT_SECONDS} s", seconds < LIMIT_SECONDS)]
