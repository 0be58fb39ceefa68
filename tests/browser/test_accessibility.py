"""axe-core finds no failure of WCAG 2.2 AA, on any page that a link or a mistake leads to."""

import pytest

from support.axe import violations
from support.lab_form import ignore, override
from support.pages import crawl, markup

STUDY = "/studies/halt-c"


@pytest.fixture
def busy_lab(lab):
    """A form with a pending edit, an override, a retest, comments and an alert."""
    lab.fill({**override("alt"), **ignore("bun")}, alt="612", bun="-9", pregnancy="1",
             comment="Outside laboratory").expect(303)
    lab.change({"platelets": "150", "platelets.retest_date": "03/16/2004",
                "platelets.comment": "Clumped"}).expect(303)
    lab.at("W02").post(wbc="5", do="draft").expect(303)
    yield lab
    lab.change(pregnancy="2").expect(303)  # or its alert would crowd other tests' queues


def test_axe_does_find_faults(browser):
    browser.open("/login")
    browser.driver.execute_script("document.querySelector('label').remove()")
    assert any(line.startswith("label") for line in violations(browser))


def test_every_linked_page(browser, logins, manager, busy_lab):
    browser.sign_in("manager", logins["manager"].password)
    found, checked = {}, set()
    for page in crawl(manager, busy_lab.path, busy_lab.path + "/edit-report"):
        if (built := markup(page)) <= checked:  # only its words are new
            continue
        checked |= built
        browser.driver.get(page.url)
        found[page.url] = violations(browser)
    assert len(found) >= 12
    assert {url: lines for url, lines in found.items() if lines} == {}


@pytest.mark.parametrize("user, width", [("site01", 320), ("monitor", 768)])
def test_narrow_screens(browser, logins, busy_lab, user, width):
    browser.sign_in(user, logins[user].password)
    browser.resize(width)
    for path in (busy_lab.at("W02").path, busy_lab.path, f"{STUDY}/edits?visit=W48",
                 f"{STUDY}/participants/{busy_lab.participant}"):
        browser.open(path)
        assert violations(browser) == [], path
        assert browser.driver.execute_script(
            "return document.documentElement.scrollWidth") <= width, path


def test_signing_in_wrongly(browser, unique):
    browser.driver.delete_all_cookies()
    browser.open("/login")
    assert violations(browser) == []
    browser.fill({"user": unique("nobody"), "password": "wrong"})
    browser.press("Sign in")
    assert violations(browser) == []


def test_findings_and_a_conflict(browser, logins, lab):
    browser.sign_in("site01", logins["site01"].password)
    browser.open(STUDY + "/participants/new")
    browser.press("Enrol")
    assert violations(browser) == []

    browser.open(lab.path)
    browser.fill({"alt": "612", "wbc": "five"})
    browser.press("Save")
    assert violations(browser) == []

    lab.fill().expect(303)
    browser.press("Save")
    assert "What differs" in browser.text and violations(browser) == []
    browser.press("Save")


def test_error_pages_and_sending_a_form_again(browser, logins, lab, stack):
    browser.sign_in("site01", logins["site01"].password)
    for path in ("/nothing", "/static/errors/413.html", "/static/errors/502.html"):
        browser.open(path)
        assert violations(browser) == [], path

    browser.open(lab.path)
    browser.fill({"comment": "Typed while\nthe database was down"})
    stack.database.stop()
    browser.press("Save draft")
    assert violations(browser) == []
    stack.database.start()
    browser.press("Send the form again")
    assert lab.open()["comment"] == "Typed while\nthe database was down"
