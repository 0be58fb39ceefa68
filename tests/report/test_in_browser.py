"""The report of the demo's generated data, in Chromium: on the screen and on paper."""

import base64
import subprocess

import pytest

import samples
from accounts import ensure_logins
from chromium import Browser
from document import parse
from support.axe import violations
from support.report import Report


def assert_accessible(browser):
    assert violations(browser) == [], browser.driver.current_url
    assert browser.driver.execute_script(
        "return document.documentElement.scrollWidth <= innerWidth"), browser.driver.current_url


def printed_pages(browser, file):
    browser.driver.get(file.as_uri())
    pdf = file.with_suffix(".pdf")
    pdf.write_bytes(base64.b64decode(
        browser.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"]))
    boxes = subprocess.run(["pdftotext", "-bbox", "-l", "1", pdf, "-"], capture_output=True,
                           text=True, check=True).stdout
    size = parse(boxes).find("page")
    assert float(size.get("width")) > float(size.get("height"))
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True,
                          check=True).stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def test_the_demo_fills_every_part_and_prints(new_stack, tmp_path):
    stack = new_stack()
    samples.enter_all(stack.url, ensure_logins(stack))
    for study in ("ninds", "halt-c"):
        html = Report(stack, study, form="html").files["report.html"]
        page = parse(html.decode())
        assert len(page.find_all("section")) == 21
        assert [node.parent.get("id") for node in page.find_all(css_class="report-empty")] == []
        assert len(page.find_all("svg")) > 10
        assert not any("No data" in svg.text for svg in page.find_all("svg"))
        assert "Unassigned" not in page.text

    (tmp_path / "report.html").write_bytes(html)
    with Browser(stack.url) as browser:
        pages = printed_pages(browser, tmp_path / "report.html")
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text and "Data as of: 20" in text
    by_site = [text for text in pages[1:] if text.startswith("Table 8") and "Week" in text]
    assert len(by_site) > 2
    assert all("Site 0" in text and "Change from baseline" in text for text in by_site)


@pytest.fixture
def small_trial(trial):
    for participant, site, arm in (("P1", "A", "zorb"), ("P2", "B", "sugar")):
        trial.enrol(participant, site, arm=arm)
        trial.event(participant, 1, "Itching", "2020-02")
        trial.labs(participant, "V0", "2020-01-10", "ALT,20,U/L,5,40")
        trial.labs(participant, "V1", "2020-02-07", "ALT,200,U/L,5,40,yes", "BILI,3,mg/dL,0.1,1")
    return trial


def test_the_statistician_prepares_a_meeting(each_browser, logins, small_trial):
    browser = each_browser
    browser.sign_in("statistician", logins["statistician"].password)
    browser.open(f"/studies/{small_trial.study}/participants")
    browser.press("Monitoring report")
    assert "Open version" in browser.text and "Group A" not in browser.text
    browser.press("Summary and meeting")
    browser.fill({"meeting_date": "2024-03-09", "differences": "One\nTwo"})
    browser.press("Save")
    browser.press("Frozen reports")
    browser.press("Freeze as report 1")
    assert "2024-03-09" in browser.find("tbody").text
    browser.press("Report")
    browser.fill({"version": "closed"})
    browser.press("Show")
    assert "One\nTwo" in browser.find("#summary").text
    browser.press("Site B")
    assert "Closed version" in browser.text
    assert browser.find("#table8 thead th").text == "Site B"


def test_accessibility(browser, logins, small_trial, statistician):
    path = small_trial.path
    statistician.get(f"{path}/summary").form("meeting").submit(changes="None", do="save")
    statistician.get(f"{path}/frozen").form("number").submit(do="save").expect(303)
    browser.sign_in("statistician", logins["statistician"].password)
    browser.resize(768)
    browser.open(f"{path}?version=closed")
    assert_accessible(browser)
    browser.resize(320)
    for below in ("?as_of=soon", "/summary", "/frozen"):
        browser.open(path + below)
        assert_accessible(browser)
