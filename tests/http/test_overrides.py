"""Set Override, Ignore Value, the edit report, and the status that follows from them."""

import pytest

from support.lab_form import ignore, override
from support.pages import findings, table_rows

PROBLEMS = pytest.mark.parametrize("typed, value", [("612", "612"), ("-9", ""), ("", "")],
                                   ids=["out-of-range", "not-done", "blank"])


def test_a_clean_form_is_complete(lab):
    landing = lab.fill().follow()
    assert "edit-report" not in landing.url and "Complete" in landing.text
    stored = lab.stored()
    assert (stored.status, stored.edits) == ("complete", [])


@PROBLEMS
def test_override(lab, typed, value):
    returned = lab.fill(alt=typed)
    assert list(findings(returned)) == ["alt"]
    assert "Set Override" in returned.text and "Ignore Value" in returned.text
    returned.form("alt").submit(override("alt", "Seen on the slip"), do="save").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.values.get("alt", "")) == ("complete", value)
    assert [(edit["item"], edit["state"], edit["reason"]) for edit in stored.edits] == [
        ("alt", "overridden", "Seen on the slip")]
    assert "Seen on the slip" in lab.page().text


@PROBLEMS
def test_ignore_then_correct(lab, typed, value):
    saved = lab.fill(alt=typed).form("alt").submit(ignore("alt"), do="save")
    assert saved.follow().url.split("?")[0].endswith(lab.path + "/edit-report")
    stored = lab.stored()
    assert (stored.status, stored.values.get("alt", "")) == ("pending_edits", value)
    assert stored.edit_states() == [("alt", "open")]

    lab.change(alt="61").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.edit_states()) == ("complete", [("alt", "resolved")])


@pytest.mark.parametrize("reason, initials", [("", "XYZ"), ("  ", "XYZ"), ("Seen", ""), ("", "")])
def test_an_override_needs_both_reason_and_initials(lab, reason, initials):
    page = lab.fill(override("alt", reason, initials), alt="612")
    assert list(findings(page)) == ["alt"]
    form = page.form("alt")
    assert (form["alt.action"], form["alt.reason"].strip(), form["alt.initials"]) == (
        "override", reason.strip(), initials)


def test_an_unknown_action_answers_nothing(lab):
    lab.fill({"alt.action": "accept"}, alt="612").expect(400, 422)
    assert lab.stored().status is None


def test_an_answer_to_no_finding_leaves_no_edit(lab):
    lab.fill({**override("alt"), **ignore("ast")}).expect(303)
    assert lab.stored().edits == []


def test_each_reason_stays_on_its_own_field(lab):
    returned = lab.fill({**override("ast", "Reason for AST"), **override("alt", "Reason for ALT")},
                        ast="700", alt="612", wbc="five")
    assert list(findings(returned)) == ["wbc"]
    returned.form("alt").submit(wbc="5.0", do="save").expect(303)
    assert {edit["item"]: edit["reason"] for edit in lab.stored().edits} == {
        "ast": "Reason for AST", "alt": "Reason for ALT"}


def test_an_override_belongs_to_one_value(lab):
    lab.fill(override("alt"), alt="612").expect(303)
    lab.change(wbc="6.0").expect(303)
    assert lab.stored().edit_states() == [("alt", "overridden")]
    assert list(findings(lab.change(alt="6120"))) == ["alt"]


def test_a_pending_edit_does_not_block_other_changes(lab):
    lab.fill(ignore("platelets"), platelets="-9").expect(303)
    lab.change(wbc="6.0").expect(303)
    assert lab.stored().edit_states() == [("platelets", "open")]


def test_status_follows_the_open_edits(lab):
    lab.fill({**ignore("platelets"), **ignore("alt")}, platelets="-9", alt="612").expect(303)
    lab.change(platelets="150").expect(303)
    assert lab.stored().status == "pending_edits"
    lab.post(override("alt")).expect(303)
    assert lab.stored().status == "complete"
    lab.change(ignore("wbc"), wbc="1.0").expect(303)
    assert lab.stored().status == "pending_edits"


def test_the_edit_report_says_what_is_wrong_and_what_to_do(lab):
    report = lab.fill({**ignore("alt"), **ignore("platelets"), **override("wbc")},
                      alt="612", platelets="-9", wbc="15.5").follow()
    assert lab.participant in report.text and "Pending Edits" in report.text
    assert "What to do" in report.text
    platelets, alt = (row.text for row in table_rows(report))
    assert "B5" in platelets and "Platelets" in platelets
    assert "E2" in alt and "612" in alt and "0 to 500" in alt
