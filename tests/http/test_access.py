"""Who may read and write what."""

import pytest

from client import Client, participant_path
from full_form import ENROLMENT, VALUES
from support.lab_form import ignore
from support.pages import crawl
from support.queue import QUEUE, queue_rows, task_path

STUDY = "/studies/halt-c"
SECRET = "613.7"


@pytest.fixture
def pending(lab):
    lab.fill(ignore("alt"), alt=SECRET).expect(303)
    return lab


def pages_of(lab):
    """Every address that shows something of this participant."""
    casebook = participant_path("halt-c", lab.participant)
    enrolment, = (link for link in lab.client.get(casebook).links if link.endswith("/enrolment"))
    return [casebook, casebook + "/history", enrolment, enrolment + "/history", lab.path,
            lab.at("W00").path, lab.path + "/edit-report", lab.path + "/history",
            lab.path + "/history/alt", task_path(lab), STUDY + "/sites/01/edit-report"]


def attempt_writes(lab, client):
    """Sends well-formed posts with the client's own token to every address that writes."""
    token = client.get("/").form("csrf")["csrf"]
    enrolment = pages_of(lab)[2]
    new = f"{STUDY}/participants/new"
    posts = {lab.path: {"alt": "40"}, lab.at("W00").path: VALUES, task_path(lab): {"alt": "40"},
             enrolment: {"initials": "ZZZ"},
             new: {**ENROLMENT, "participant": lab.participant + "x"}}
    return [client.post(path, {**lab.client.get(path).form("submission").hidden, "csrf": token,
                               "do": "save", "change_reason": "Trying", **values}).status
            for path, values in posts.items()]


def test_anyone_not_signed_in_is_sent_to_sign_in(pending, visitor):
    for path in ["/", STUDY, QUEUE, f"{STUDY}/participants", f"{STUDY}/participants/new",
                 f"{STUDY}/participants/nobody", *pages_of(pending)]:
        assert visitor.get(path).expect(303).location.startswith("/login")
    before = pending.stored()
    for path in (pending.path, task_path(pending)):
        page = visitor.post(path, {"do": "save", "alt": "40", "change_reason": "Trying"})
        assert page.expect(303).location.startswith("/login")
    assert pending.stored() == before


@pytest.mark.parametrize("role, site, study, reads", [
    ("site", "02", "", False), ("investigator", "02", "", False), ("manager", "02", "", False),
    ("admin", "", "", False), ("monitor", "", "", True), ("statistician", "", "", True),
    ("monitor", "01", "halt-c", True)])
def test_who_cannot_write(stack, pending, new_user, export, role, site, study, reads):
    login = new_user(role, site, study)
    client = Client(stack.url).sign_in(login.user, login.password)
    for path in pages_of(pending):
        page = client.get(path).expect(*([200] if reads else [403, 404]))
        assert SECRET not in page.html or reads
        assert not any("do" in form.controls for form in page.forms), path

    before = export().trial_data()
    *statuses, enrolment = attempt_writes(pending, client)
    assert set(statuses) <= {403, 404} and enrolment in (403, 404, 422)
    assert export().trial_data() == before


@pytest.mark.parametrize("user", ["site01", "investigator01", "manager"])
def test_who_can_write(pending, signed_in, user):
    client = signed_in(user)
    for path in pages_of(pending):
        client.get(path).expect(200)
    assert SECRET in pending.by(client).page().html
    pending.by(client).change(alt="40").expect(303)


def test_another_sites_participant_looks_like_nobody(lab, site02):
    theirs, nobody = lab.by(site02).page(), lab.by(site02).of("nobody").page()
    assert (theirs.status, theirs.text) == (nobody.status, nobody.text)


def test_no_list_shows_another_sites_participant(pending, site01, site02):
    pending.at("W00").fill(pregnancy="1").expect(303)
    assert queue_rows(site01, pending.participant)
    for path in (f"{QUEUE}?site=01", f"{QUEUE}?kind=alert", f"{QUEUE}?site=01&kind=alert",
                 f"{STUDY}/participants?site=01", f"{STUDY}/participants?q={pending.participant}"):
        assert pending.participant not in site02.get(path).text
    assert queue_rows(site02, pending.participant) == []
    assert not any(pending.participant in page.html for page in crawl(site02))
    pending.at("W00").change(pregnancy="2").expect(303)


def test_a_role_in_one_study_gives_nothing_in_another(stack, new_user, lab, tmp_path):
    (tmp_path / "study.yaml").write_text(
        'study: other\ntitle: Other\nsites: [{id: "01", name: One}]\n'
        "visits: [{id: V1, name: First}]\nforms: [{use: enrolment}]\n")
    stack.run("study", "load", tmp_path)
    lab.fill(ignore("alt"), alt=SECRET).expect(303)
    login = new_user("manager", "", "other")
    client = Client(stack.url).sign_in(login.user, login.password)
    client.get("/studies/other/participants").expect(200)
    for path in (QUEUE, *pages_of(lab)):
        client.get(path).expect(403, 404)
    for path in pages_of(lab)[:-1]:
        client.get(path.replace("halt-c", "other")).expect(404)


def test_a_participant_cannot_be_moved_by_an_extra_control(lab, enrol, site02):
    theirs = lab.by(site02).of(enrol(site="02"))
    lab.fill(participant=theirs.participant, site="02", visit="W00").expect(303, 400)
    assert theirs.stored().status is None
    lab.by(site02).page().expect(403, 404)
