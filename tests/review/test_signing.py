"""Verification and signatures, and what undoes them."""

import re

import pytest

from client import Client
from support.lab_form import override
from support.review import SAMPLE


def ticked(form):
    return set(form.by("monitor").page("/review").form("version")["verified"].split(",")) - {""}


def signature(place):
    return " ".join(banner.text for banner in place.page().document.find_all("p", "signature"))


def test_a_change_undoes_only_that_items_verification(study):
    form = study.at().save(SAMPLE)
    form.verify("alt").expect(303)
    assert ticked(form) == {"alt"} and "Verified against" not in form.page().text
    form.verify().expect(303)
    assert ticked(form) == {"alt", "day"} and "Verified against" in form.page().text
    form.save()
    assert "Verified against" in form.page().text
    form.save(alt="38")
    assert ticked(form) == {"day"} and "Verified against" not in form.page().text


def test_the_monitor_verifies_only_what_they_saw(study):
    form = study.at().save(SAMPLE)
    opened = form.by("monitor").page("/review").form("version")
    form.save(alt="38")
    assert "was changed" in opened.submit(do="all").expect(422).text
    assert ticked(form) == set()


def test_a_signature_shows_name_time_and_meaning_and_has_one_history_entry(study):
    form = study.at().save(SAMPLE)
    send = form.signing()
    for _ in range(2):
        send(meaning="review").expect(303)
    assert re.fullmatch(r"Signed by .+ \(investigator01\), \d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC: "
                        r"I have reviewed these data\.", signature(form))
    assert [(row["user"], row["role"]) for row in form.rows("audit")
            if row["action"] == "sign"] == [("investigator01", "investigator")]
    form.page("/sign").expect(403)


def test_signing_takes_the_signers_own_credentials(study, new_user, logins):
    form = study.at().save(SAMPLE)
    login = new_user("investigator")
    page = form.by(Client(study.stack.url).sign_in(login.user, login.password)).page("/sign")
    for user, password in ((login.user, "not the password"),
                           ("investigator01", logins["investigator01"].password)):
        refused = page.form("seen").submit(user=user, password=password).expect(422)
        assert password not in refused.html
    assert signature(form) == ""


def test_what_changed_while_it_was_read_is_not_signed(study):
    form = study.at().save(SAMPLE)
    send = study.casebook().signing()
    form.save(alt="38")
    assert "changed after" in send().expect(422).text
    assert signature(form) == signature(study.casebook()) == ""


@pytest.mark.parametrize("change, form_stays_signed", [
    (lambda study: study.at().save(remark="Late"), False),
    (lambda study: study.act("manager", "return", "Why?", "state=overridden"), False),
    (lambda study: study.at().withdraw(), False),
    (lambda study: study.at(visit="V2").save(SAMPLE), True),
    (lambda study: study.import_labs("A1,V1,2020-01-17,AST,30,U/L"), True),
], ids=["value", "override", "withdrawal", "new form", "import"])
def test_a_change_voids_the_casebooks_signature(study, change, form_stays_signed):
    form = study.at().save({**SAMPLE, "alt": "612", **override("alt")})
    study.casebook().sign()
    assert signature(form) and signature(study.casebook())
    change(study)
    assert not signature(study.casebook()) and "does not match" not in study.casebook().page().text
    assert bool(signature(form)) == form_stays_signed
    assert "Signature voided" in study.casebook().page("/history").text


def test_finishing_a_draft_as_it_is_voids_the_casebooks_signature(study):
    form = study.at().save(SAMPLE, do="draft")
    study.casebook().sign()
    assert signature(study.casebook()) and not signature(form)
    form.save()
    assert not signature(study.casebook()) and "does not match" not in study.casebook().page().text


def test_review_and_the_arm_leave_a_signature_standing(study):
    form = study.at().save(SAMPLE)
    study.casebook().sign()
    form.query("alt")
    study.act("monitor", "close").expect(303)
    form.verify().expect(303)
    form.save()
    study.at(form="assignment", visit="").by("statistician").save(arm="active")
    study.lock(form.path).expect(303)
    assert signature(form)
    assert signature(study.casebook()) == signature(study.casebook().by("statistician")) != ""


def test_a_value_changed_in_sql_breaks_the_signature(study, sql):
    form = study.at().save(SAMPLE)
    study.casebook().sign()
    replace = ("UPDATE record SET content = REPLACE(content, %s, %s) WHERE form = 'sample' AND "
               "participant_id IN (SELECT id FROM participant WHERE study = %s)")
    sql(replace, "37", "73", study.id)
    try:
        for place in (form, study.casebook()):
            assert not signature(place) and "does not match the data" in place.page().text
    finally:
        sql(replace, "73", "37", study.id)
    assert signature(form)
