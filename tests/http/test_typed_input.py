"""Input is taken as people type it; what cannot be read is refused with its cause."""

import pytest

from full_form import VALUES
from support.lab_form import ignore, override
from support.pages import findings

# A draw on 2 January 2004 at 20:30, for the date and time variants.
EVENING = {"draw_date": "01/02/2004", "draw_time": "20:30", "last_meal_date": "01/02/2004",
           "last_meal_time": "00:00"}


@pytest.mark.parametrize("item, typed, meant", [
    ("wbc", "  5.6 ", "5.6"),
    ("wbc", "\u00a05.6\t", "5.6"),
    ("bilirubin", ".5", "0.5"),
    ("hemoglobin", "12,5", "12.5"),
    ("bilirubin", "1,5", "1.5"),
    ("bun", "22.0", "22.0"),
    ("wbc", "5.6789", "5.6789"),
    ("bun", "0", "0"),
    ("bilirubin", "<0.2", "<0.2"),
    ("draw_date", "1/2/2004", "2004-01-02"),
    ("draw_date", "2004-01-02", "2004-01-02"),
    ("draw_date", "02JAN2004", "2004-01-02"),
    ("draw_date", " 2 jan 2004 ", "2004-01-02"),
    ("draw_time", "8:30pm", "20:30"),
    ("draw_time", "8:30 PM", "20:30"),
    ("draw_time", "0830", "08:30"),
    ("draw_time", "12:00 AM", "00:00"),
    ("draw_time", "12:00 PM", "12:00"),
    ("initials", "abc", "ABC"),
    ("completed_by", " xyz ", "XYZ"),
])
def test_a_variant_is_read_as_meant(lab, item, typed, meant):
    lab.fill(EVENING, **{item: typed}).expect(303)
    assert lab.stored().values[item] == meant


def test_a_pasted_minus_is_a_minus(lab):
    lab.fill(override("platelets"), platelets="\u22129", globulin="\u22121",
             total_protein="7.0").expect(303)
    stored = lab.stored()
    assert (stored.values["platelets"], stored.values["globulin"]) == ("", "")
    assert "" != stored.rows["platelets"]["missing"] != stored.rows["globulin"]["missing"] != ""


@pytest.mark.parametrize("item, typed, cause", [
    ("alt", "A", "not a number"),
    ("alt", "12abc", "not a number"),
    ("alt", "1e2", "not a number"),
    ("alt", "NaN", "not a number"),
    ("alt", "0x1F", "not a number"),
    ("alt", "1.2.3", "not a number"),
    ("alt", "1 2", "not a number"),
    ("alt", "9" * 40, "digits"),
    ("neutrophils", "1,500", "ambiguous"),
    ("completed_on", "02/30/2023", "no day 30"),
    ("completed_on", "0000-00-00", "year"),
    ("completed_on", "15/05/20", "year"),
    ("completed_on", "15/05/2004", "month"),
    ("completed_on", "2004-03", "day"),
    ("completed_on", "soon", "not a date"),
    ("draw_time", "8:30", "AM or PM"),
    ("draw_time", "25:00", "not a time"),
    ("draw_time", "13:00 AM", "not a time"),
    ("completed_by", "123", "letters"),
])
def test_what_cannot_be_read_is_refused_whatever_the_user_chooses(lab, item, typed, cause):
    for answer in ({}, override(item), ignore(item)):
        page = lab.fill(answer, **{item: typed})
        found = findings(page)
        assert list(found) == [item] and cause in found[item]
        form = page.form(item)
        assert form[item] == typed
        assert f"{item}.action" not in form.controls
    assert lab.open()[item] == ""


def test_what_is_no_choice_cannot_be_overridden(lab):
    for answer in ({}, override("pregnancy"), ignore("pregnancy")):
        assert list(findings(lab.fill(answer, pregnancy="3"))) == ["pregnancy"]


def test_all_findings_come_at_once_with_all_typing_kept(lab):
    typed = {**VALUES, "wbc": "abc", "alt": "612", "platelets": "-9", "bun": "",
             "hemoglobin": "12,5", "completed_on": "2/30/2004", "initials": "xx",
             "tsh.comment": "Second <run>", "comment": "Outside lab\r\n\tline two"}
    page = lab.post(typed)
    assert set(findings(page)) == {"wbc", "alt", "platelets", "bun", "completed_on", "initials"}
    held = page.form("alt").filled({})
    assert {name: held[name][0] for name in typed} == typed
    assert lab.stored().status is None
