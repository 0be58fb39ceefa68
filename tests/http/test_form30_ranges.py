"""Every range, unit and question number of the document."""

from decimal import Decimal

import pytest

from support import form30
from support.lab_form import override, send
from support.pages import field_text, findings

STEP = Decimal("0.0001")  # finer than any that the form prints, so rounding would show


def entry(item, value):
    return {item: str(value), **({"globulin": "-1"} if item == "total_protein" else {})}


@pytest.mark.parametrize("item", form30.RANGES)
def test_range_holds_its_ends_and_nothing_beyond(lab, item):
    low, high = map(Decimal, form30.RANGES[item][2:])
    for outside in (low - STEP, high + STEP):
        found = findings(lab.fill(entry(item, outside)))
        assert list(found) == [item], outside
        assert outside < 0 or f"{low} to {high}" in found[item]  # below zero is impossible
    for visit, inside in zip(("W48", "W00", "W20", "M12"), (low, low + STEP, high - STEP, high)):
        lab.at(visit).fill(entry(item, inside)).expect(303)
        assert lab.at(visit).open()[item] == str(inside)


def test_every_range_can_be_overridden(lab):
    too_high = {item: str(Decimal(high) + 1) for item, (*_, high) in form30.RANGES.items()
                if item != "total_protein"}
    returned = lab.fill(too_high)
    assert set(findings(returned)) == set(too_high)

    answers = {name: value for item in too_high for name, value in override(item).items()}
    returned.form("alt").submit(answers, do="save").expect(303)
    stored = lab.stored()
    assert stored.status == "complete"
    assert stored.edit_states() == sorted((item, "overridden") for item in too_high)
    assert too_high.items() <= stored.values.items()


def test_number_unit_and_range_stand_beside_each_box(lab):
    form = lab.open()
    for item, (number, unit, low, high) in form30.RANGES.items():
        beside = field_text(form, item)
        assert number in beside and unit in beside and f"{low} to {high}" in beside, item


def test_boxes_follow_the_order_of_the_paper(lab):
    paper = [*form30.HEADER, *form30.RANGES, "urine_protein", "urine_heme", "pregnancy"]
    assert [name for name in lab.open().controls if name in paper] == paper


def test_dipstick_codes(lab):
    form = lab.open()
    for item in ("urine_protein", "urine_heme"):
        assert {"negative", "trace", "1+", "2+", "3+", "4+"} <= set(form.choices(item))
    assert "urine_heme" in findings(send(form, urine_heme="5+"))
