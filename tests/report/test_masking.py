"""Nobody but the statistician learns an arm or a dose."""

import io
import re
import zipfile

import pytest

from client import Client, participant_path
from support.api import Api
from support.export import Export
from support.report import Trial

# The arms, their codes, a dose, a drug level, the groups, and the text about them.
SECRET = re.compile(r"zorb|sugar|\b731\.25\b|\b9\.125\b|Group [AB]\b|Lopsided", re.IGNORECASE)
VERSIONS = ("closed", "unmasked")


def contents(body):
    if not body.startswith(b"PK"):
        return body.decode(errors="replace")
    archive = zipfile.ZipFile(io.BytesIO(body))
    return " ".join(contents(archive.read(name)) for name in archive.namelist())


@pytest.fixture
def running(trial, statistician):
    for participant, arm in (("P1", "zorb"), ("P2", "sugar"), ("P3", "zorb")):
        trial.enrol(participant, arm=arm)
        trial.event(participant, 1, "Itching", "2020-02")
        trial.labs(participant, "V0", "2020-01-10", "ALT,20,U/L,5,40")
    trial.save("P1", "levels", {"dose.action": "ignore"}, "V0", statistician, dose="731.25",
               trough="9.125")
    statistician.get(f"{trial.path}/summary").form("meeting").submit(
        differences="Lopsided", noteworthy="Remarkable", do="save").expect(303)
    return trial


def everything_linked(client, study):
    """Every page of the study that links lead to, but for forms at visits, which are many."""
    waiting, seen = [f"{client.base_url}/studies/{study}"], set()
    while waiting:
        url = waiting.pop()
        if url in seen or f"/studies/{study}" not in url or re.search(r"/visits/|/P[23]\b", url):
            continue
        seen.add(url)
        page = client.get(url)
        page = page.follow() if page.status == 303 else page
        yield page
        if page.headers.get_content_type() == "text/html":
            waiting += [page.resolve(link).split("#")[0] for link in page.links]


def api_replies(stack, user, study):
    """All that the API tells the user of the study, as text."""
    api = Api(stack, stack.run("token", "add", user, "--name", f"masking {study}").strip())
    below = ("", "/participants", "/participants/P1", "/participants/P1/results", "/results",
             "/edits")
    replies = [api.call(path) for path in ("/studies", *(f"/studies/{study}{it}" for it in below))]
    return [status for status, _ in replies], str(replies)


def test_no_other_role_finds_a_secret(running, statistician, stack, new_user):
    statistician.get(f"{running.path}/frozen").form("number").submit(do="save").expect(303)
    running.save("P3", "assignment", by=statistician, arm="sugar")
    casebook = participant_path(running.study, "P1")
    closed = [f"{casebook}/{form}{below}" for form in ("forms/assignment", "visits/V0/forms/levels")
              for below in ("", "/history", "/edit-report")]
    closed += [f"{running.path}/summary"]
    closed += [f"{running.path}{below}?format=html&version={version}" for version in VERSIONS
               for below in ("", "/download", "/frozen/1")]
    assert all(SECRET.search(statistician.get(path).expect(200).html)
               for path in closed if "assignment/edit-report" not in path)
    assert "9.125" in api_replies(stack, "statistician", running.study)[1]
    downloads = [f"{running.path}{below}?format={form}" for below in ("/download", "/frozen/1")
                 for form in ("html", "xlsx", "csv")]
    for role, site in (("site", "A"), ("investigator", "A"), ("manager", ""), ("monitor", ""),
                       ("admin", "")):
        login = new_user(role, site, "" if role == "admin" else running.study)
        client = Client(stack.url).sign_in(login.user, login.password)
        pages = [client.get(path).expect(403, 404) for path in closed]
        pages += [client.get(path).expect(200 if role in ("manager", "monitor") else 403)
                  for path in downloads]
        pages += everything_linked(client, running.study)
        if role != "admin":
            export = client.get(f"/studies/{running.study}/exports").form("format")
            pages += [export.submit(format=form).expect(200) for form in export.choices("format")]
        assert len(pages) > len(closed) + len(downloads) + (0 if role == "admin" else 10)
        assert [page.url for page in pages if SECRET.search(contents(page.body))] == [], role
        statuses, text = api_replies(stack, login.user, running.study)
        assert role == "admin" or (set(statuses) == {200} and "ALT" in text)
        assert SECRET.findall(text) == [], role


def test_the_open_version_is_the_same_whatever_the_arms(running, statistician):
    before = running.report("--open")
    assert "Remarkable" in before.notes("summary")
    running.save("P1", "assignment", by=statistician, arm="sugar")
    running.save("P2", "assignment", by=statistician, arm="zorb")
    running.save("P2", "levels", visit="V0", by=statistician, dose="0", trough="0")
    assert running.report("--open").data() == before.data()


def test_the_closed_version_names_no_arm(running):
    for form in ("csv", "xlsx", "html"):
        found = {secret for content in running.report(form=form).files.values()
                 for secret in SECRET.findall(contents(content))}
        assert found == {"Group A", "Group B", "Lopsided"}
    groups = [group for group, in running.report().columns("listing1", "Treatment Group")]
    assert groups == sorted(groups)
    assert "9.125" in running.report("--unmasked").files["table7.csv"].decode()


def test_the_letters_follow_neither_names_nor_order_and_stay(stack, unique, manager, statistician):
    def letter(trial):
        return trial.report().rows("listing5")[0]["Treatment Group"]

    letters = set()
    for _ in range(40):  # all alike by chance once in 10^11 runs
        trial = Trial(stack, unique("letters"), manager, statistician)
        trial.enrol("P1", arm="zorb")
        trial.save("P1", "deviations/1", happened_on="2020", category="other", description="Late")
        letters.add(first := letter(trial))
        if len(letters) == 2:
            break
    assert letters == {"Group A", "Group B"}
    trial.load(arms="{a: First, b: Second, c: Third, sugar: Renamed, zorb: Also renamed}")
    assert letter(trial) == first


def test_each_closed_viewing_is_recorded(running, statistician, stack):
    statistician.get(f"{running.path}/frozen").form("number").submit(do="save").expect(303)
    for address in ("?", "?version=closed", "/download?version=unmasked&format=xlsx",
                    "/frozen/1?version=closed&format=csv", "/frozen/1?format=csv"):
        statistician.get(running.path + address).expect(200)
    running.report("--open")
    running.report("--unmasked")
    rows = [row for row in Export(stack, running.study).rows("audit")
            if row["action"].startswith("report-")]
    assert [(row["role"], re.sub(", data as of.*", "", row["reason"])) for row in rows] == [
        ("statistician", "Version 1: Differences by masked group; Noteworthy for the monitoring "
                         "body."),
        ("statistician", "Frozen report 1"), ("statistician", "Closed version (page)"),
        ("statistician", "Unmasked version (xlsx)"),
        ("statistician", "Closed version (csv) of frozen report 1."),
        ("operator", "Unmasked version (csv)")]


@pytest.mark.parametrize("role", ["monitor", "statistician"])
def test_a_role_at_one_site_gets_no_report(trial, stack, new_user, role):
    login = new_user(role, "A", trial.study)
    client = Client(stack.url).sign_in(login.user, login.password)
    for below in ("", "?version=closed", "/download?format=csv", "/summary", "/frozen",
                  "/frozen/1?format=html"):
        client.get(trial.path + below).expect(403)


def test_only_the_statistician_writes_and_freezes(trial, manager):
    csrf = manager.get(trial.path).form("csrf")["csrf"]
    manager.post(f"{trial.path}/summary", {"csrf": csrf, "changes": "Mine"}).expect(403)
    manager.post(f"{trial.path}/frozen", {"csrf": csrf, "number": "1"}).expect(403)
    assert "No report has been frozen" in manager.get(f"{trial.path}/frozen").text
