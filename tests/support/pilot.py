"""The CDISC pilot trial, imported once for a whole run of the tests.

    from support.pilot import pilot  # noqa: F401

It is shared: a test that changes data imports a trial of its own (support.sdtm_trial).
"""

import csv
from dataclasses import dataclass

import pytest

from stack import CHECKOUT, Stack

FOLDER = CHECKOUT.parent / "shared/data/cdiscpilot"
loaded = {}


@dataclass
class Pilot:
    stack: Stack
    output: str  # what the import printed
    study = "pilot"
    folder = FOLDER

    def source(self, name):
        """The rows of a file such as "lb" or "published/labs", as dictionaries."""
        with (FOLDER / f"{name}.csv").open(newline="") as file:
            return list(csv.DictReader(file))


@pytest.fixture
def pilot(stack):
    if not FOLDER.is_dir():
        pytest.skip("../shared/data/cdiscpilot is absent")
    if stack.url not in loaded:
        output = stack.run("import", "--study", Pilot.study, "--kind", "sdtm", FOLDER)
        loaded[stack.url] = Pilot(stack, output)
    return loaded[stack.url]
