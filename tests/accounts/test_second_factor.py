"""One-time codes, recovery codes, studies that require them, and single sign-on."""

import base64

import pytest

import full_form
from accounts import add_user
from client import Client
from support.accounts import (Factor, code_at, codes_on, is_signed_in, new_token, try_password,
                              with_token)

SETUP = "/account/second-factor"


@pytest.fixture
def login(new_user):
    return new_user()


@pytest.fixture
def factor(login, client_of):
    return Factor(client_of(login).get(SETUP), login.password)


@pytest.fixture
def code_form(stack, login):
    """code_form() is the second step of a new sign-in."""
    return lambda: try_password(Client(stack.url), login.user, login.password).follow().form("code")


def test_the_tests_own_codes_are_those_of_rfc_6238():
    assert code_at(base64.b32encode(b"12345678901234567890").decode(), 59 // 30) == "287082"


def test_setting_up_takes_the_password_and_a_code(login, client_of, sql):
    elsewhere = client_of(login)
    page = client_of(login).get(SETUP)
    page.form("code").submit(code="123456", password="wrong").expect(422)
    again = page.form("code").submit(code="12345", password=login.password).expect(422)
    assert codes_on(again) == codes_on(page)
    factor = Factor(again, login.password)
    assert len(set(factor.recovery)) == 10 and not is_signed_in(elsewhere)
    stored = str([sql(f"SELECT * FROM {table}") for table in ("account", "recovery_code")])
    key = factor.key.replace(" ", "")
    for secret in (key, base64.b32decode(key).hex(), factor.recovery[0].replace("-", "")):
        assert secret not in stored


def test_a_code_is_needed_and_is_good_once(login, factor, code_form, events):
    form = code_form()
    client = form.page.client
    half = dict(client.cookies)
    assert not is_signed_in(client)
    for refused in (factor.code(0), factor.code(5), ""):
        form.submit(code=refused).expect(422)
    form.submit(code=factor.code()).expect(303)
    assert is_signed_in(client) and client.cookies != half
    assert events(login.user)[-5:] == ["second-factor-asked", *["second-factor-failed"] * 3,
                                       "sign-in"]
    code_form().submit(code=factor.code()).expect(422)


def test_the_password_buys_no_further_guesses(factor, code_form):
    for _ in range(4):
        code_form().submit(code=factor.code(9)).expect(422)
    form = code_form()
    form.submit(code=factor.code(9)).expect(422)
    form.submit(code=factor.code()).expect(429)


def test_recovery_codes_work_once_and_can_be_renewed(login, factor, code_form, client_of):
    form = code_form()
    form.submit(code=factor.recovery[0].upper()).expect(303)
    code_form().submit(code=factor.recovery[0]).expect(422)
    page = form.page.client.get(SETUP)
    assert "left: 9" in page.text
    renewed = codes_on(page.form("do").submit(password=login.password, do="renew"))
    code_form().submit(code=factor.recovery[1]).expect(422)
    code_form().submit(code=renewed[0]).expect(303)
    page.form("do").submit(password="wrong", do="remove").expect(422)
    page.form("do").submit(password=login.password, do="remove").expect(303)
    assert is_signed_in(client_of(login))


def test_an_administrator_resets_a_lost_factor(admin, login, factor, client_of):
    admin.get(f"/admin/users/{login.user}").forms[-2].submit(do="reset-factor").expect(303)
    assert not is_signed_in(factor.answer.client)
    assert is_signed_in(client_of(login))


def test_held_typing_survives_the_second_step(login, factor, unique):
    client, code = factor.answer.client, unique("HELD-")
    form = client.get("/studies/halt-c/participants/new").form("participant")
    client.cookies.clear()
    first = form.submit(participant=code, do="save").follow().form("password")
    second = first.submit(user=login.user, password=login.password).follow().form("code")
    second = second.submit(code="wrong").expect(422).form("code")
    assert second.submit(code=factor.code()).follow().form("participant")["participant"] == code


def test_a_study_can_require_it(new_stack, study_copy):
    stack = new_stack(prefix="/edc")
    login, admin = add_user(stack, "nurse", "site", "01"), add_user(stack, "chief", "admin")
    client = Client(stack.url).sign_in(login.user, login.password)
    token = new_token(client)
    form = client.get("/studies/halt-c/participants/new").form("participant")
    stack.run("study", "load", study_copy("halt-c", "second_factor: required"))

    assert "/studies/halt-c" not in client.get("/").html
    assert "/studies/ninds" in client.get("/").html
    assert "second factor" in with_token(stack, token, "/studies/halt-c").expect(403).html
    assert "halt-c" not in with_token(stack, token).html
    assert SETUP in client.get("/studies/halt-c/participants/NOBODY").location
    assert SETUP in try_password(Client(stack.url), login.user, login.password).location
    assert SETUP in Client(stack.url).sign_in("chief", admin.password).get("/admin/users").location

    page = form.submit({**full_form.ENROLMENT, "participant": "P1"}, do="save").follow()
    assert "required for halt-c" in page.text
    answer = Factor(page, login.password).answer
    held = answer.open(answer.links[-1]).form("participant")
    assert held["participant"] == "P1"
    held.submit(do="save").expect(303)
    with_token(stack, token, "/studies/halt-c").expect(200)
    link = stack.run("user", "link", "nurse").split()[-1]
    client.get(link.removeprefix("/edc")).follow().expect(200)


def test_single_sign_on_is_off_by_default(visitor):
    visitor.get("/login/sso").expect(404)
    assert "single sign-on" not in visitor.get("/login").text


def test_single_sign_on(new_stack, tmp_path):
    users = tmp_path / "users"
    users.write_text("".join(f"{name}:{{PLAIN}}secret\n" for name in ("doctor", "stranger")))
    stack = new_stack(config={"security": {"sso_variable": "CASEBOOK_USER"}}, nginx_extra=f"""
        location = /login/sso {{
            auth_basic Casebook;
            auth_basic_user_file {users};
            include /etc/nginx/fastcgi_params;
            fastcgi_param CASEBOOK_USER $remote_user;
            fastcgi_pass casebook;
        }}""")
    stack.run("user", "add", "doctor", "--link")
    stack.run("user", "grant", "doctor", "investigator", "--site", "01")

    def arrive(credentials, path="/login/sso?next=/account"):
        return Client(stack.url).request("GET", path, headers={
            "Authorization": "Basic " + base64.b64encode(credentials.encode()).decode(),
            "Casebook-User": "doctor"})

    assert "/login/sso" in Client(stack.url).get("/login").links
    arrive("doctor:wrong").expect(401)
    arrive("stranger:secret").expect(403)
    # The same route by an address that nginx's exact location does not guard.
    assert "has not said" in arrive("doctor:wrong", "/login/sso/").expect(403).text
    page = arrive("doctor:secret").follow()
    assert "You have no password" in page.text
    client = page.client
    client.enrol("halt-c", {**full_form.ENROLMENT, "participant": "P1"}).expect(303)
    signing = client.get("/studies/halt-c/participants/P1/sign").form("password")
    assert "link to set one" in signing.submit(user="doctor", password="secret").text
    factor = Factor(client.get(SETUP))
    second = arrive("doctor:secret").follow()
    assert not is_signed_in(second.client)
    assert second.form("code").submit(code=factor.code()).location == "/account"
    stack.run("user", "disable", "doctor")
    arrive("doctor:secret").expect(403)
