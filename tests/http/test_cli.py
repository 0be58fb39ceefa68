"""Commands, their exit statuses, and where their messages go."""

import getpass
import re
import shutil
import subprocess

import pytest

from client import Client, participant_path
from stack import CHECKOUT

PASSWORD = "a long enough password"


def sign_in_status(stack, user, password):
    form = Client(stack.url).get("/login").form("password")
    return form.submit(user=user, password=password).status


@pytest.mark.parametrize("flag, expected", [
    ("--version", r"\d+\.\d+\.\d+"), ("--help", r"(?s)(?=.*serve)(?=.*migrate)(?=.*export)")])
def test_help_and_version_need_no_configuration(stack, flag, expected):
    done = subprocess.run([stack.binary, flag], env=stack.env, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert re.search(expected, done.stdout)


@pytest.mark.parametrize("command", [
    "", "frobnicate", "--frobnicate", "migrate extra", "study", "study check", "user", "user add",
    "user grant site01", "export", "export --study halt-c --format csv",
    "export --study halt-c --format pdf --out unused"])
def test_wrong_usage_exits_2(cli, command):
    done = cli(*command.split())
    assert (done.returncode, done.stdout) == (2, "") and done.stderr


@pytest.mark.parametrize("command, cause", [
    ("study check no-such-folder", "no-such-folder"),
    ("study load no-such-folder", "no-such-folder"),
    ("user grant nobody manager", "nobody"),
    ("user disable nobody", "nobody"),
    ("user grant monitor manager --study no-such-study", "no-such-study"),
    ("export --study no-such-study --format csv --out {tmp}", "no-such-study"),
    ("export --study halt-c --format csv --out {tmp}/file/below", "file/below")])
def test_a_refusal_exits_1_and_names_its_cause(cli, tmp_path, command, cause):
    (tmp_path / "file").touch()
    done = cli(*command.format(tmp=tmp_path).split())
    assert done.returncode == 1 and cause in done.stderr


@pytest.mark.parametrize("grant, cause", [("emperor", "emperor"), ("site", "site")])
def test_a_grant_needs_a_real_role_and_its_site(cli, new_user, grant, cause):
    done = cli("user", "grant", new_user().user, grant)
    assert done.returncode in (1, 2) and cause in done.stderr


def test_a_missing_configuration_file_is_named(stack, tmp_path):
    done = subprocess.run([stack.binary, "--config", tmp_path / "absent.conf", "migrate"],
                          env=stack.env, capture_output=True, text=True)
    assert done.returncode == 1 and "absent.conf" in done.stderr


def test_migrating_and_loading_again_change_nothing(stack, export, participant):
    key = (stack.directory / "casebook.key")
    before = export().trial_data(), key.read_bytes()
    stack.run("migrate")
    stack.run("study", "load", CHECKOUT / "studies/halt-c")
    assert (export().trial_data(), key.read_bytes()) == before
    assert key.stat().st_mode & 0o007 == 0


def test_study_check_names_file_and_line(cli, tmp_path):
    assert cli("study", "check", CHECKOUT / "studies/halt-c").returncode == 0
    study = shutil.copytree(CHECKOUT / "studies/halt-c", tmp_path / "study")
    form = study / "forms/local-lab.yaml"
    text = form.read_text()
    line = text[:text.index("2.0 to 14.0")].count("\n") + 1
    form.write_text(text.replace("2.0 to 14.0", "2.0 to many"))
    for command in ("check", "load"):
        done = cli("study", command, study)
        assert done.returncode == 1 and f"local-lab.yaml:{line}" in done.stderr


def test_a_password_needs_twelve_characters(cli, unique):
    user = unique("user")
    short = cli("user", "add", user, "--password-stdin", stdin="x1y2z3a4b5c\n")
    assert short.returncode == 1 and "12" in short.stderr
    assert cli("user", "add", user, "--password-stdin", stdin="x1y2z3a4b5c6\n").returncode == 0


def test_a_name_is_given_once(stack, cli, new_user):
    login = new_user()
    assert cli("user", "add", login.user, "--password-stdin", stdin=PASSWORD).returncode == 1
    assert sign_in_status(stack, login.user, login.password) == 303
    assert login.user in stack.run("user", "list")


def test_a_new_password_ends_the_old_one_and_its_sign_ins(stack, new_user):
    login = new_user()
    client = Client(stack.url).sign_in(login.user, login.password)
    stack.run("user", "password", login.user, "--password-stdin", stdin=PASSWORD + "\n")
    assert "/login" in client.get("/studies/halt-c/edits").location
    assert sign_in_status(stack, login.user, login.password) != 303
    assert sign_in_status(stack, login.user, PASSWORD) == 303


def test_disabling_takes_effect_on_the_next_request(stack, new_user):
    login = new_user()
    client = Client(stack.url).sign_in(login.user, login.password)
    stack.run("user", "disable", login.user)
    assert "/login" in client.get("/studies/halt-c/edits").location
    assert sign_in_status(stack, login.user, login.password) != 303
    stack.run("user", "enable", login.user)
    assert sign_in_status(stack, login.user, login.password) == 303


def test_revoking_takes_effect_on_the_next_request(stack, new_user, participant):
    login = new_user()
    client = Client(stack.url).sign_in(login.user, login.password)
    client.get(participant_path("halt-c", participant)).expect(200)
    stack.run("user", "revoke", login.user, "site", "--site", "01")
    client.get(participant_path("halt-c", participant)).expect(403, 404)


def test_the_history_records_the_unix_user(export):
    assert any(getpass.getuser() in row["user"] for row in export().rows("audit", participant=""))
