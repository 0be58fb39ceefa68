"""A site's own copy of its casebooks."""

import html
import io
import re
import zipfile

from support.lab_form import override, send
from support.report import Trial

ARCHIVE = "/studies/halt-c/archive/exports"


def download(client, path=ARCHIVE, site="01"):
    archive = zipfile.ZipFile(io.BytesIO(client.get(path).form("site").submit(site=site)
                                         .expect(200).body))
    return {name: archive.read(name).decode() for name in archive.namelist()}


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def test_a_casebook_is_readable_without_the_program(lab, signed_in, logins, enrol, manager):
    stranger = enrol(site="02")
    lab.fill(override("alt"), alt="612").expect(303)
    lab.change(wbc="5.1", change_reason="<b>Misread</b>").expect(303)
    lab.by(signed_in("monitor")).page("/query").form("question").submit(
        item="wbc", question="Is this right?").expect(303)
    lab.change(wbc="5.2").expect(303)
    investigator = logins["investigator01"]
    signed_in("investigator01").get(lab.path.split("/visits")[0] + "/forms/enrolment/sign").form(
        "seen").submit(user=investigator.user, password=investigator.password).expect(303)

    files = download(lab.client)
    [name] = [name for name in files if lab.participant in name]
    assert f'href="{name}"' in files["index.html"]
    forms, edits, history = map(words, re.split('<h2 id="(?:edits|history)"', files[name]))
    assert re.search(r"ALT\S* .{0,20}612 U/L", forms) and "Pending Edits" in forms
    assert re.search("Signed by .*investigator01.* UTC", forms)
    assert re.search("Override set by site01, .*Confirmed with the lab report", edits)
    assert re.search("Query raised by monitor.*Is this right.*Query answered by site01", edits)
    assert "Reason: <b>Misread</b>" in history and "Changed 5.1 5.2" in history
    assert not re.search(r"<b>|<script|<link|\ssrc=|href=\"(/|http)", files[name])
    assert lab.participant in files["values.csv"] and lab.participant in files["audit.csv"]
    assert not any(stranger in text for text in files.values())
    assert "Site archive taken by site01" in manager.get(
        "/studies/halt-c/history?action=site-archive").text


def test_only_ones_own_site_can_be_taken(site01, manager):
    form = site01.get(ARCHIVE).form("site")
    assert form.choices("site") == ["01"]
    send(form, site="02").expect(403)
    send(form, site="").expect(403)
    send(manager.get(ARCHIVE).form("site"), site="none").expect(404)


def test_no_archive_tells_the_treatment(stack, unique, manager, signed_in, tmp_path):
    statistician = signed_in("statistician")
    trial = Trial(stack, unique("tiny"), manager, statistician)
    trial.enrol("P1", arm="zorb")
    stack.run("audit", "archive", "--study", trial.study, "--site", "A", "--out", tmp_path)
    written = {path.name: path.read_text() for path in tmp_path.iterdir()}
    downloaded = download(statistician, f"/studies/{trial.study}/archive/exports", "A")
    for files in (written, downloaded):
        assert "casebook-0001-P1.html" in files
        assert [name for name, text in files.items() if "zorb" in text.lower()] == []
