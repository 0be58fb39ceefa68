"""Drafts, reasons, comments, repeated posts and two editors."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from full_form import VALUES
from support.lab_form import override, send
from support.pages import findings

AWKWARD = ['ALT >3x & "rising"', "5 µg/L — ≥ naïve 肝 🙂", "a+b=c&d %41 \\n '; --",
           "</textarea><script>alert(1)</script>", "{{TITLE}} %s %n"]


def test_a_draft_keeps_anything_unchecked(lab):
    typed = {"wbc": "about five", "alt": "612", "draw_date": "02/30/2004", "neutrophils": "1,500"}
    lab.post(typed, do="draft").expect(303)
    form = lab.open()
    assert {name: form[name] for name in typed} == typed
    stored = lab.stored()
    assert (stored.status, stored.edits) == ("draft", [])


def test_a_draft_changes_without_a_reason_and_is_checked_when_saved(lab):
    lab.fill(alt="612", do="draft").expect(303)
    lab.post(wbc="6.1", do="draft").expect(303)
    assert list(findings(lab.post())) == ["alt"]
    lab.post(alt="61").expect(303)
    stored = lab.stored()
    assert (stored.status, stored.values["wbc"], stored.values["alt"]) == ("complete", "6.1", "61")


def test_a_saved_form_cannot_slip_back_to_a_draft(lab):
    lab.fill().expect(303)
    before = lab.stored()
    lab.post(alt="rubbish", do="draft").expect(400, 422)
    assert lab.stored() == before


@pytest.mark.parametrize("reason", ["", "   "])
def test_changing_a_saved_value_needs_a_reason(lab, reason):
    lab.fill().expect(303)
    returned = lab.post(alt="49", change_reason=reason)
    assert list(findings(returned)) == ["change_reason"]
    assert lab.stored().values["alt"] == "94"

    returned.form("alt").submit(change_reason="Digits swapped", do="save").expect(303)
    last = lab.stored().changes("alt")[-1]
    assert [last[key] for key in ("user", "role", "old", "new", "reason")] == [
        "site01", "site", "94", "49", "Digits swapped"]


def test_a_control_that_is_not_sent_is_unchanged(lab):
    lab.fill().expect(303)
    before = lab.stored().values
    lab.client.post(lab.path, {**lab.open().hidden, "do": "save", "alt": "49",
                               "change_reason": "Swapped"}).expect(303)
    assert lab.stored().values == {**before, "alt": "49"}


def test_a_form_saved_untouched_asks_no_reason_and_leaves_no_history(lab):
    lab.fill(override("alt"), alt="612", hemoglobin="12,5", initials="abc",
             comment="\r\nOne\r\n\tTwo  three").expect(303)
    before = lab.stored()
    lab.open().submit(do="save").expect(303)
    assert lab.stored() == before


@pytest.mark.parametrize("text", AWKWARD)
def test_comments_keep_their_bytes_through_three_saves(lab, text):
    lab.fill({"alt.comment": text, "comment": text}).expect(303)
    first = lab.stored()
    assert first.rows["alt"]["comment"] == text
    for _ in range(2):
        form = lab.open()
        assert (form["alt.comment"], form["comment"]) == (text, text)
        assert all(script.has("src") for script in form.page.document.find_all("script"))
        form.submit(do="save").expect(303)
    assert lab.stored() == first


def test_a_form_comment_keeps_its_lines(lab):
    lab.fill(comment="Outside laboratory:\r\n\tCity  Hospital").expect(303)
    assert lab.open()["comment"] == "Outside laboratory:\n\tCity  Hospital"


def test_a_resent_post_saves_once(lab):
    form = lab.open()
    first = send(form, VALUES).expect(303)
    before = lab.stored()
    assert send(form, VALUES).expect(303).location == first.location
    assert lab.stored() == before


def test_a_post_resent_later_does_not_undo_a_change(lab):
    form = lab.open()
    send(form, VALUES).expect(303)
    lab.change(alt="49").expect(303)
    send(form, VALUES).expect(303, 409)
    assert lab.stored().values["alt"] == "49"


def test_going_back_and_sending_other_values_is_not_taken_for_a_resend(lab):
    form = lab.open()
    send(form, VALUES).expect(303)
    second = send(form, VALUES, alt="49").expect(409, 422)
    assert second.form("alt")["alt"] == "49"


@pytest.mark.parametrize("saved_before", [False, True])
def test_simultaneous_copies_of_a_post_save_once(lab, saved_before):
    if saved_before:
        lab.fill().expect(303)
    form = lab.open()
    with ThreadPoolExecutor(8) as pool:
        pages = list(pool.map(lambda _: send(form, VALUES, alt="49", change_reason="Swapped"),
                              range(8)))
    assert [page.status for page in pages] == [303] * 8
    assert [row["new"] for row in lab.stored().changes("alt")].count("49") == 1


@pytest.mark.parametrize("saved_before", [False, True])
def test_the_second_editor_keeps_their_typing_and_sees_what_differs(lab, manager, saved_before):
    if saved_before:
        lab.fill().expect(303)
    first, second = lab.open(), lab.by(manager).open()
    send(first, VALUES, alt="111", change_reason="First").expect(303)
    conflict = send(second, VALUES, alt="222", change_reason="Second").expect(409)
    assert "111" in conflict.text
    assert conflict.form("alt")["alt"] == "222"
    assert lab.stored().values["alt"] == "111"

    conflict.form("alt").submit(change_reason="Second", do="save").expect(303)
    assert [(row["user"], row["new"]) for row in lab.stored().changes("alt")][-2:] == [
        ("site01", "111"), ("manager", "222")]


def test_of_many_editors_at_once_exactly_one_wins(lab):
    forms = {str(100 + number): lab.open() for number in range(8)}
    with ThreadPoolExecutor(8) as pool:
        statuses = dict(zip(forms, pool.map(
            lambda alt: send(forms[alt], VALUES, alt=alt).status, forms)))
    assert sorted(statuses.values()) == [303] + [409] * 7
    assert statuses[lab.stored().values["alt"]] == 303


def test_each_history_entry_names_its_own_actor(lab, signed_in, export):
    actors = dict(zip(("W00", "W04", "W08", "W12", "W16", "W20", "W24", "R00", "M09"),
                      ("site01", "manager", "investigator01") * 3))
    forms = [lab.at(visit).by(signed_in(user)).open() for visit, user in actors.items()]
    with ThreadPoolExecutor(9) as pool:
        list(pool.map(lambda form: send(form, VALUES).expect(303), forms))
    rows = export().rows("audit", participant=lab.participant, form="local-lab")
    assert {(row["visit"], row["user"]) for row in rows} == set(actors.items())
