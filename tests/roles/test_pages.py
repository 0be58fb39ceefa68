"""Small ways of finding one's way."""

import io
import re
import zipfile

from support.review import SAMPLE


def test_the_overview_finds_a_participant(study):
    found = study.get("site01").form("q").submit(q="A2").expect(200)
    assert [row.find("th").text for row in found.document.find("tbody").find_all("tr")] == ["A2"]


def test_the_edit_at_hand_comes_before_the_alerts(study):
    study.at().save({**SAMPLE, "alt": "1200", "alt.action": "ignore"})
    text = study.edit("site01", "kind=range").text
    assert text.index("Save and go to the next") < text.rindex("Alerts")


def test_an_archived_casebook_has_contents_that_lead_to_its_forms(study):
    study.at().save(SAMPLE)
    download = study.get("site01", "/archive/exports").form("site").submit(site="01")
    archive = zipfile.ZipFile(io.BytesIO(download.expect(200).body))
    page, = (archive.read(name).decode() for name in archive.namelist() if "A1" in name)
    contents = re.findall(r'<li><a href="#([^"]+)">([^<]+)', page)
    assert [title for _, title in contents] == ["Enrolment", "Sample, Week 1"]
    for anchor, title in contents:
        assert re.search(f'id="{re.escape(anchor)}">\\s*<h2>{title}', page)


def test_a_users_page_leads_to_their_history(signed_in, new_user):
    login, other = new_user(), new_user()
    page = signed_in("admin").get(f"/admin/users/{login.user}")
    history = page.open(next(link for link in page.links if "/history?" in link)).expect(200)
    assert "User added by" in history.text and login.user in history.text
    assert other.user not in history.text


def test_the_queues_counts_add_up(study):
    study.at().save({**SAMPLE, "alt": "1200", "alt.action": "ignore"}).query("day")

    def counts(query):
        return study.get("manager", "/edits" + query).document.find("div", "toolbar").find("p").text

    assert counts("") == "2 edits of which Out of range: 1 Query: 1"
    assert counts("?kind=query") == "1 edit Other kinds Out of range: 1"


def test_dates_and_entries_read_alike_in_lists_and_casebooks(study, site01, participant):
    assert "10 Jan 2020" in study.listed("site01", "/participants")[0].text
    events = site01.get(f"/studies/halt-c/participants/{participant}/forms/adverse-events")
    assert events.document.find("h1").text == "Adverse events (Event 1)"


def test_an_administrator_starts_at_their_job(signed_in):
    start = signed_in("admin").get("/")
    assert "Add a user" in start.text and "no role" not in start.text
    assert "Add a user" not in signed_in("site01").get("/").text
