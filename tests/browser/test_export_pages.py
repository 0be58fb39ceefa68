"""The export page and the page of tokens, in the states that no link leads to."""

import pytest

from support.axe import violations


@pytest.mark.parametrize("width", [1366, 320])
def test_exporting_and_making_a_token(browser, new_user, width):
    def assert_accessible():
        assert violations(browser) == []
        assert browser.driver.execute_script("return document.documentElement.scrollWidth") <= width

    login = new_user()
    browser.sign_in(login.user, login.password)
    browser.resize(width)
    browser.open("/studies/halt-c/exports")
    assert_accessible()
    browser.open("/tokens")
    browser.fill({"name": "Nightly job"})
    browser.press("Make a token")
    assert "Copy your new token now" in browser.text
    assert_accessible()
    browser.fill({"name": "Nightly job"})
    browser.press("Make a token")
    assert "There already is a token" in browser.text
    assert_accessible()
