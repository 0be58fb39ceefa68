"""Passwords, throttling, cookies, expiry, CSRF and security headers."""

from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote

import pytest

from client import Client
from full_form import ENROLMENT, VALUES
from support.lab_form import ignore, override, send
from support.pages import crawl

QUEUE = "/studies/halt-c/edits"


@pytest.fixture
def login(new_user):
    return new_user()


@pytest.fixture
def client(stack, login):
    return Client(stack.url).sign_in(login.user, login.password)


@pytest.fixture
def age(sql, login):
    """age(column, minutes) moves a time of the user's sign-ins into the past."""
    return lambda column, minutes: sql(
        f"UPDATE session SET {column} = {column} - INTERVAL %s MINUTE "
        "WHERE account_id = (SELECT id FROM account WHERE name = %s)", minutes, login.user)


def attempt(client, user, password):
    return client.get("/login").form("password").submit(user=user, password=password)


def is_signed_in(client):
    page = client.get(QUEUE).expect(200, 303)
    assert page.status == 200 or page.location.startswith("/login")
    return page.status == 200


def test_signing_in_returns_to_the_page_that_was_wanted(visitor, login, lab):
    form = visitor.get(lab.path).follow().form("password")
    assert form.submit(user=login.user, password=login.password).location == lab.path


@pytest.mark.parametrize("target", ["https://example.invalid/", "//example.invalid/",
                                    "/\\example.invalid", "/\t/example.invalid", "/\r\nX-Extra: 1"])
def test_signing_in_never_leads_off_the_site(visitor, login, target):
    form = visitor.get(f"/login?next={quote(target)}").form("password")
    page = send(form, user=login.user, password=login.password, next=target)
    assert page.expect(303).location == "/" and "X-Extra" not in page.headers


def test_a_wrong_name_and_a_wrong_password_look_the_same(visitor, login, unique):
    wrong_password = attempt(visitor, login.user, "not the password")
    wrong_name = attempt(visitor, unique("nobody"), "not the password")
    assert wrong_password.status == wrong_name.status != 303
    assert wrong_password.text == wrong_name.text
    assert "not the password" not in wrong_password.html
    assert not is_signed_in(visitor)


def test_the_database_holds_neither_password_nor_cookie(sql, login, client):
    user, = sql("SELECT * FROM account WHERE name = %s", login.user)
    assert "$argon2id$" in str(user) and login.password not in str(user)
    sessions = sql("SELECT * FROM session WHERE account_id = %s", user["id"])
    kept = str([value.hex() if isinstance(value, bytes) else value
                for value in sessions[0].values()]) + str(sessions)
    assert not any(cookie in kept for cookie in client.cookies.values())


def test_the_cookie_is_out_of_reach_of_scripts_and_other_sites(visitor, login):
    cookie = attempt(visitor, login.user, login.password).headers["Set-Cookie"]
    assert "HttpOnly" in cookie and ("SameSite=Lax" in cookie or "SameSite=Strict" in cookie)
    assert "Domain" not in cookie


def test_five_wrong_passwords_lock_that_name_alone(stack, visitor, login, new_user):
    for _ in range(4):
        assert attempt(visitor, login.user, "wrong").status not in (303, 429)
    attempt(visitor, login.user, "wrong")
    locked = attempt(visitor, login.user, login.password).expect(429)
    assert 0 < int(locked.headers["Retry-After"]) <= 30
    assert attempt(visitor, login.user.upper(), login.password).status != 303

    other = new_user()
    attempt(Client(stack.url), other.user, other.password).expect(303)
    stack.run("user", "unlock", login.user)
    attempt(visitor, login.user, login.password).expect(303)


def test_a_name_that_does_not_exist_locks_like_any_other(visitor, unique):
    name = unique("nobody")
    assert [attempt(visitor, name, "wrong").status for _ in range(6)][-1] == 429


def test_simultaneous_wrong_passwords_all_count(stack, login):
    with ThreadPoolExecutor(8) as pool:
        statuses = list(pool.map(
            lambda _: attempt(Client(stack.url), login.user, "wrong").status, range(12)))
    assert statuses.count(429) >= 7 and max(statuses) < 500


def test_signing_in_resets_the_count(stack, login):
    for _ in range(2):
        client = Client(stack.url)
        for _ in range(3):
            attempt(client, login.user, "wrong")
        attempt(client, login.user, login.password).expect(303)


def test_signing_out_ends_the_sign_in_on_the_server(client):
    cookies = dict(client.cookies)
    client.get("/logout")
    client.post("/logout", {}).expect(403)
    assert is_signed_in(client)
    sign_out(client)
    client.cookies = cookies
    assert not is_signed_in(client)


def sign_out(client):
    form, = (form for form in client.get(QUEUE).forms if form.action.endswith("/logout"))
    form.submit().expect(303)


def test_each_sign_in_failure_and_sign_out_is_one_history_entry(stack, login, sql):
    def entries():
        return sql("SELECT COUNT(*) AS n FROM history")[0]["n"]

    client = Client(stack.url)
    for step in (lambda: attempt(client, login.user, "wrong"),
                 lambda: attempt(client, login.user, login.password),
                 lambda: sign_out(client),
                 lambda: stack.run("user", "grant", login.user, "monitor")):
        before = entries()
        step()
        assert entries() == before + 1


def test_a_sign_in_ends_after_30_idle_minutes(client, age):
    for _ in range(2):
        age("seen_at", 28)
        assert is_signed_in(client)
    age("seen_at", 31)
    assert not is_signed_in(client)


def test_a_sign_in_ends_after_12_hours_however_busy(client, age):
    age("created_at", 12 * 60 - 2)
    assert is_signed_in(client)
    age("created_at", 3)
    assert not is_signed_in(client)


@pytest.mark.parametrize("column", ["seen_at", "created_at"])
def test_an_expired_sign_in_loses_no_typing(lab, client, login, age, column):
    typed = {**VALUES, "wbc": "five", "alt": "612", **override("alt"), "comment": "One\r\nTwo"}
    form = lab.by(client).open()
    age(column, 13 * 60)
    sign_in = send(form, typed).follow()
    assert lab.stored().status is None

    sign_in = sign_in.form("password").submit(user=login.user, password="a slip of the finger")
    restored = sign_in.form("password").submit(user=login.user, password=login.password).follow()
    held = restored.form("alt").filled({})
    assert {name: held.get(name, [""])[0] for name in typed} == typed
    restored.form("alt").submit(wbc="5.0", do="save").expect(303)
    assert lab.stored().edit_states() == [("alt", "overridden")]


def test_kept_typing_is_not_shown_to_the_next_person(lab, client, new_user, age):
    form = lab.by(client).open()
    age("seen_at", 31)
    sign_in = send(form, comment="Typed by the first user").follow()
    other = new_user()
    landing = sign_in.form("password").submit(user=other.user, password=other.password).follow()
    assert "Typed by the first user" not in landing.html + lab.by(client).page().html


def test_a_form_left_open_through_a_new_sign_in_loses_no_typing(lab, client, login, age):
    form = lab.by(client).open()
    age("seen_at", 31)
    client.sign_in(login.user, login.password)  # in another tab
    page = send(form, VALUES)
    assert (page.follow() if page.status == 303 else page).form("alt")["alt"] == VALUES["alt"]


@pytest.mark.parametrize("token", ["absent", "empty", "wrong", "another's"])
def test_a_post_needs_the_users_own_token(lab, manager, unique, token):
    def post(form, values):
        data = form.filled(values)
        data["csrf"] = {"absent": [], "empty": [""], "wrong": [data["csrf"][0][::-1]],
                        "another's": [lab.by(manager).open()["csrf"]]}[token]
        return lab.client.post(form.action, data)

    post(lab.open(), {**VALUES, "do": "save"}).expect(403)
    assert lab.open()["alt"] == ""
    participant = unique("T-")
    post(lab.client.get("/studies/halt-c/participants/new").form("participant"),
         {**ENROLMENT, "participant": participant, "do": "save"}).expect(403)
    lab.of(participant).page().expect(404)


def test_another_site_cannot_sign_a_browser_in(visitor, login):
    visitor.post("/login", {"user": login.user, "password": login.password},
                 {"Origin": "https://example.invalid", "Sec-Fetch-Site": "cross-site"}).expect(403)
    assert not is_signed_in(visitor)


def test_every_page_has_a_strict_policy_and_is_never_cached(lab, visitor, manager):
    lab.fill(ignore("alt"), alt="612").expect(303)
    for page in [visitor.get("/login"), manager.get("/nothing"), *crawl(manager, lab.path)]:
        policy = page.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy or "default-src 'self'" in policy
        assert "frame-ancestors 'none'" in policy and "form-action 'self'" in policy
        assert "unsafe" not in policy and "*" not in policy
        assert page.headers["X-Content-Type-Options"] == "nosniff"
        assert "no-store" in page.headers["Cache-Control"]
        assert page.headers.get_content_charset() == "utf-8"
