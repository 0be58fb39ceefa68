"""The checks that span items: initials, dates, fasting, globulin, pregnancy."""

from datetime import date, timedelta

import pytest

from support.lab_form import ignore, override
from support.pages import findings

# Two days ahead is in the future in every time zone.
FUTURE = (date.today() + timedelta(days=2)).isoformat()


def test_initials_must_match_the_enrolment(lab):
    assert list(findings(lab.fill(initials="ABD"))) == ["initials"]


def test_dates_cannot_lie_in_the_future(lab):
    found = findings(lab.fill(completed_on=FUTURE, draw_date=FUTURE, last_meal_date=FUTURE,
                              last_meal_time="06:00"))
    assert set(found) == {"completed_on", "draw_date", "last_meal_date"}
    assert all("future" in message for message in found.values())


def test_a_future_date_cannot_be_overridden(lab):
    assert "completed_on" in findings(lab.fill(override("completed_on"), completed_on=FUTURE))


def test_today_is_not_the_future(lab):
    lab.fill(completed_on=(date.today()).isoformat()).expect(303)


def test_the_draw_cannot_follow_the_completion(lab):
    found = findings(lab.fill(completed_on="03/14/2004"))
    assert len(found) == 1 and set(found) < {"draw_date", "completed_on"}
    lab.fill(completed_on="03/15/2004").expect(303)


@pytest.mark.parametrize("meal, draw, passes", [
    ("03/14/2004 8:31 AM", "03/15/2004 8:30 AM", True),
    ("03/14/2004 8:30 AM", "03/15/2004 8:30 AM", True),
    ("03/14/2004 8:29 AM", "03/15/2004 8:30 AM", False),
    ("03/15/2004 8:29 AM", "03/15/2004 8:30 AM", True),
    ("03/15/2004 8:30 AM", "03/15/2004 8:30 AM", True),
    ("03/15/2004 8:31 AM", "03/15/2004 8:30 AM", False),
    ("03/15/2004 12:00 AM", "03/15/2004 8:30 AM", True),
    ("03/15/2004 12:00 PM", "03/15/2004 8:30 AM", False),
    ("03/14/2004 12:00 AM", "03/15/2004 8:30 AM", False),
    ("03/14/2004 12:00 PM", "03/15/2004 8:30 AM", True),
    ("03/14/2004 12:00 AM", "03/15/2004 12:00 AM", True),
    ("03/14/2004 11:59 AM", "03/15/2004 12:00 PM", False),
    ("02/28/2004 9:00 PM", "03/01/2004 8:00 AM", False),  # 2004 has a 29 February
    ("02/29/2004 9:00 PM", "03/01/2004 8:00 AM", True),
    ("12/31/2003 9:00 PM", "01/01/2004 8:00 AM", True),
])
def test_the_last_meal_lies_within_24_hours_before_the_draw(lab, meal, draw, passes):
    page = lab.fill(zip(("last_meal_date", "last_meal_time", "draw_date", "draw_time"),
                        meal.split(" ", 1) + draw.split(" ", 1)))
    if passes:
        page.expect(303)
    else:
        found = findings(page)
        assert list(found) == ["last_meal_time"] and "24 hours" in found["last_meal_time"]


def test_a_long_fast_can_be_overridden(lab):
    reason = "Verified that pt did not eat/drink for 30 hours prior to blood draw"
    lab.fill(override("last_meal_time", reason), last_meal_time="2:30 AM").expect(303)
    stored = lab.stored()
    assert stored.status == "complete"
    assert [(edit["item"], edit["state"], edit["reason"]) for edit in stored.edits] == [
        ("last_meal_time", "overridden", reason)]


def test_a_fasting_override_does_not_cover_another_date(lab):
    lab.fill(override("last_meal_time"), last_meal_time="2:30 AM").expect(303)
    assert list(findings(lab.change(last_meal_date="03/01/2004"))) == ["last_meal_time"]


def test_a_fasting_edit_closes_when_the_date_is_corrected(lab):
    lab.fill(ignore("last_meal_time"), last_meal_date="03/13/2004").expect(303)
    lab.change(last_meal_date="03/14/2004").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.edit_states()) == ("complete", [("last_meal_time", "resolved")])


def test_minus_one_for_globulin_leads_to_total_protein(lab):
    assert list(findings(lab.fill(globulin="-1"))) == ["total_protein"]
    lab.fill(globulin="-1", total_protein="7.2").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.edits) == ("complete", [])
    assert (stored.values["globulin"], stored.values["total_protein"]) == ("", "7.2")
    assert stored.rows["globulin"]["missing"]
    assert lab.open()["globulin"] == "-1"


def test_one_of_globulin_and_total_protein_is_needed(lab):
    found = findings(lab.fill(globulin=""))
    assert len(found) == 1 and set(found) < {"globulin", "total_protein"}


def test_an_answer_made_irrelevant_is_queried_then_cleared_with_history(lab):
    lab.fill(globulin="-1", total_protein="7.2").expect(303)
    assert list(findings(lab.change(globulin="3.1"))) == ["total_protein"]
    lab.change(globulin="3.1", total_protein="").expect(303)
    stored = lab.stored()
    assert not stored.values.get("total_protein")
    assert ("7.2", "") in [(row["old"], row["new"]) for row in stored.changes("total_protein")]


def test_minus_one_is_no_code_where_the_document_gives_it_no_meaning(lab):
    assert list(findings(lab.fill(albumin="-1"))) == ["albumin"]


def test_not_of_childbearing_potential(lab, enrol):
    lab = lab.of(enrol(childbearing="no"))
    assert {"1", "2", "-1"} <= set(lab.open().choices("pregnancy"))
    lab.fill(pregnancy="-1").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.values["pregnancy"]) == ("complete", "")
    assert stored.rows["pregnancy"]["missing"]


def test_a_positive_pregnancy_test_tells_the_site_to_consult(lab):
    assert "coordinating centre" not in lab.fill(pregnancy="2").follow().text
    assert "coordinating centre" in lab.at("W00").fill(pregnancy="1").follow().text
    assert lab.at("W00").stored().status == "complete"
