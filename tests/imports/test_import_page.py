"""The import page, its jobs, and the reconciliation page."""

import io
import zipfile

import pytest

from client import Client
from import_page import confirm, finished, upload
from service import wait_until
from support.axe import violations
from support.importing import HEADER
from support.pages import all_pages, table_rows

GOOD = f"{HEADER}\n001017,V1,2004-02-13,ALT,40,U/L\n"
ODD = "Who;Drawn;Analyte;Value;Units;Visit\n001017;01/02/2004;{};40;U/L;V1\n"


def test_preview_then_the_good_rows(trial):
    preview = trial.preview(GOOD + "1E5,V1,2004-02-13,AST,=1+1,U/L,x\n1E5,V1,<b>,AST,1,U/L\n")
    assert "1 new" in preview.text and '"<b>" is not a date' in preview.text
    assert trial.results() == []
    done = confirm(preview, "import-good")
    assert "imported, without its refused rows" in done.text
    assert done.open(done.url + "/refused").expect(200).body.count(b"\n1E5,V1,") == 2
    assert "moved on" in preview.form("do").submit(do="import-good").expect(409).text
    assert trial.results() == [("ALT", "40")]
    assert "1 new, 2 refused" in trial.manager.get(f"{trial.path}/imports").text


def test_a_layout_is_mapped_once_for_its_laboratory(trial):
    refused = trial.preview(ODD.format("ALT"), laboratory="north")
    assert "No column was recognised as participant" in refused.text
    unsure = finished(refused.form("encoding").submit(
        {"column.participant": "=Who", "column.collected": "=Drawn"}, do="preview"))
    assert "ambiguous" in unsure.text
    confirm(finished(unsure.form("encoding").submit(date_order="month-first", do="preview")))
    assert trial.run("labs", ODD.format("AST"), "--laboratory", "north").counts == {"new": 1}
    assert trial.run("labs", ODD.format("AST")).status == 1
    shows_its_order = ODD.format("ALP").replace("01/02", "13/01")
    assert trial.run("labs", shows_its_order, "--laboratory", "north").counts == {"new": 1}
    assert trial.results("test", "collected") == [
        ("ALP", "2004-01-13"), ("ALT", "2004-01-02"), ("AST", "2004-01-02")]


def test_who_may_import_and_what_an_upload_must_be(trial, signed_in, new_user, stack, sql):
    path = f"{trial.path}/imports"
    login = new_user("manager", "01")
    for client in (signed_in("site01"), signed_in("monitor"),
                   Client(stack.url).sign_in(login.user, login.password)):
        for address in (path, f"{trial.path}/reconciliation"):
            client.get(address).expect(403)
        client.post(path, {}).expect(403)
    part = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nabc'
    for body, status in ((part, 400), (part + b"\r\n--b--", 403)):
        trial.manager.request("POST", path, body, {
            "Content-Type": "multipart/form-data; boundary=b"}).expect(status)
    assert "Choose a file" in upload(trial.manager, path, "", b"").expect(422).text
    assert not sql("SELECT 1 FROM import_job WHERE study = %s", trial.id)
    preview = trial.preview(GOOD)
    assert "has been removed" in confirm(preview, "drop").text
    assert not sql("SELECT 1 FROM import_chunk WHERE job_id = %s", preview.url.split("/")[-1])


def test_sdtm_comes_as_an_archive(trial):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        files.writestr("cut/sdtm/lb.csv",
                       "STUDYID,DOMAIN,USUBJID,LBSEQ,LBTESTCD,LBTEST,LBORRES,LBORRESU,"
                       "VISITNUM,VISIT,LBDTC\n"
                       "S,LB,1E5,1,ALT,Alanine Aminotransferase,22.0,U/L,1,Week 1,2004-02-13\n")
    assert "not a whole ZIP" in trial.preview(archive.getvalue()[:-30], "sdtm").text
    confirm(trial.preview(archive.getvalue(), "sdtm"))
    assert trial.results() == [("ALT", "22.0")]


def test_a_job_is_taken_up_again_after_its_process_is_killed(trial, stack, sql, blocked_history):
    preview = trial.preview(GOOD)
    with blocked_history(trial) as is_waiting:
        running = preview.form("do").submit(do="import").follow()
        assert wait_until(is_waiting) and running.headers["Refresh"]
        stack.program.kill()
    assert trial.results() == []
    sql("UPDATE import_job SET seen_at = seen_at - INTERVAL 1 MINUTE WHERE study = %s", trial.id)
    stack.program.start()
    assert "has been imported" in finished(running).text
    assert trial.results() == [("ALT", "40")]


def test_held_results_are_assigned_and_the_names_remembered(trial):
    rows = ["1017,V1,2004-02-13,XYZ,40,U/L", "1E5,Wk2,2004-02-13,AST,7,U/L",
            "1E5,,2004-04-01,ALP,70,U/L", "P-9,V1,2004-02-13,AST,8,U/L", "QC,V1,,AST,9,U/L"]
    run = trial.labs(*rows)
    assert (run.status, run.counts, trial.results()) == (0, {"held": 5}, [])
    before = trial.checksums()
    assert (trial.labs(*rows).counts, trial.checksums()) == ({"held": 5}, before)

    assert "no participant" in trial.settle("“1017”", meant="17", do="assign").expect(422).text
    assert "waiting: 1" in trial.settle("“1017”", meant="001017", do="assign").follow().text
    for words, meant in (("“XYZ”", "ALT"), ("“Wk2”", "V2"), ("names no visit", "UNS.1")):
        trial.settle(words, meant=meant, do="assign").expect(303)
    trial.settle("“QC”", reason="A control", do="aside").expect(303)
    trial.run("participants", "participant,site\nP-9,01")
    trial.reconciliation().form("do").submit(do="retry").expect(303)
    assert "nothing in this list" in trial.reconciliation().text
    assert trial.results("participant", "visit", "test") == [
        ("001017", "V1", "ALT"), ("1E5", "UNS.1", "ALP"), ("1E5", "V2", "AST"),
        ("P-9", "V1", "AST")]
    assert trial.labs(*rows).counts == {"unchanged": 5}

    later = "1017,Wk2,2004-03-13,XYZ,44,U/L"
    assert trial.labs(later, options=["--dry-run", "--laboratory", "north"]).counts == {"held": 1}
    assert trial.labs(later, options=["--dry-run"]).counts == {"new": 1}
    trial.reconciliation("names").form("name").submit(do="forget").expect(303)
    assert trial.labs(later, options=["--dry-run"]).counts == {"held": 1}
    trial.settle("A control", "aside", do="reopen").expect(303)
    assert "“QC”" in trial.reconciliation().text


@pytest.fixture
def mismatched(trial):
    trial.type("001017", "V1", day="2004-02-13", accession="A-1", alt="40")
    trial.type("001017", "V2", day="2004-03-13", accession="A-2")
    trial.labs("001017,V1,2004-02-14,AST,5,U/L,A-1,M", "1E5,V1,2004-02-13,ALP,6,U/L,A-1,",
               "1E5,V2,2004-03-13,ALP,7,U/L,B-2,", "001017,V1,2004-02-14,ALT,41,U/L,A-1,",
               "1E5,V2,2004-03-13,XYZ,7,U/L,B-2,", more=",accession,sex")
    return trial


def test_the_lists_of_the_reconciliation_page(mismatched):
    trial = mismatched
    text = trial.reconciliation("disagreements").text
    for words in ("the sex M, but the enrolment has F", "sample A-1 is that of 001017",
                  "the date 2004-02-14, but Sample at Week 1 has 2004-02-13"):
        assert words in text
    for name, accession in (("no-sample", "B-2"), ("no-results", "A-2")):
        row, = table_rows(trial.reconciliation(name))
        assert accession in row.text
    trial.type("1E5", "V2", day="2004-03-13", accession="b-2")
    assert table_rows(trial.reconciliation("no-sample")) == []
    trial.settle("is that of", meant="001017", do="assign").expect(303)
    assert ("001017", "ALP", "6") in trial.results("participant", "test", "result")


def test_long_lists_are_paged(trial):
    trial.run("participants", "participant,site\n" + "".join(f"P{n},01\n" for n in range(60)))
    done = trial.labs_on_page(*(f"P{n},V1,2004-02-13,ALT,5,U/L" for n in range(170)))
    for first, count in ((done, 110), (trial.reconciliation(), 110),
                         (trial.reconciliation("no-sample"), 60)):
        pages = [[row.text for row in table_rows(page)] for page in all_pages(first)]
        assert len(pages) > 1 and len(set(sum(pages, []))) == len(sum(pages, [])) == count


def test_in_a_browser(mismatched, browser, logins, tmp_path):
    trial = mismatched
    (file := tmp_path / "März.csv").write_text(GOOD.replace("ALT", "GGT") + "1E5,V1,x,ALT,1,U/L\n")
    browser.sign_in("manager", logins["manager"].password)
    browser.open(f"{trial.path}/imports")
    browser.find("[name=file]").send_keys(str(file))
    browser.press("Upload and preview")
    assert wait_until(lambda: browser.find_all("[value=import-good]"))
    browser.find("main summary").click()
    assert violations(browser) == []
    browser.press("Import the good rows")
    assert wait_until(lambda: browser.find_all(".banner.done"))
    assert browser.find("h1").text == "März.csv"
    lists = [trial.reconciliation(name) for name in ("held", "conflicts", "disagreements")]
    for url in {browser.driver.current_url, trial.preview("a,b\n1,2").url, lists[2].url,
                f"{trial.stack.url}{trial.path}/imports",
                *(page.resolve(link) for page in lists[:2] for link in page.links
                  if "reconciliation/" in link)}:
        browser.driver.get(url)
        assert violations(browser) == [], url
