"""The pages about accounts in a browser, in the states that no link leads to."""

from support.accounts import PASSWORD, code_at, step_now
from support.axe import violations


def test_from_a_new_user_to_their_second_factor(browser, logins, unique):
    def assert_accessible():
        assert violations(browser) == []
        browser.resize(320)
        assert browser.driver.execute_script("return document.documentElement.scrollWidth") <= 320
        browser.resize(1366)

    name = unique("nurse")
    browser.sign_in("admin", logins["admin"].password)
    for page in ("Sites", "Users", "Add a user"):
        browser.press(page)
        assert_accessible()
    browser.fill({"name": name, "full_name": "Study nurse", "role": "site", "place": "halt-c/01"})
    browser.press("Add the user")
    assert_accessible()
    browser.driver.get(browser.find("#link").text)
    assert_accessible()
    browser.fill({"new_password": PASSWORD, "again": PASSWORD})
    browser.press("Set the password")
    browser.sign_in(name, PASSWORD)
    browser.press("Account")
    assert_accessible()
    browser.press("Set up a second factor")
    assert_accessible()
    key, step = browser.find("#key").text, step_now()
    browser.fill({"code": code_at(key, step), "password": PASSWORD})
    browser.press("Turn it on")
    assert_accessible()
    browser.sign_in(name, PASSWORD)
    assert_accessible()
    browser.fill({"code": code_at(key, step + 1)})
    browser.press("Sign in")
    browser.open("/account/second-factor")
    assert "Recovery codes left: 10" in browser.text
    assert_accessible()
