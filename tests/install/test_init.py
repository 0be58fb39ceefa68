"""casebook init."""

import re
import subprocess

import pymysql
import pytest

from client import Client
from stack import claim_port, find_command
from support.installation import IS_ROOT, ORIGIN, PROGRAM_USER
from support.own_nginx import running_nginx


@pytest.fixture(scope="module")
def made(new_installation):
    installation = new_installation()
    done = installation.init(prefix="/edc/", user="first", name="First Administrator")
    assert (done.returncode, done.stderr) == (0, "")
    installation.output = done.stdout
    return installation


def server_state(installation):
    return installation.sql(
        "SHOW DATABASES; SELECT * FROM mysql.global_priv; SELECT * FROM mysql.db")


def test_the_printed_link_leads_to_the_administrators_pages(made):
    link = re.search(rf"{ORIGIN}/edc(/link/\w+)", made.output)[1]
    port = claim_port(0)
    site = f"server {{ listen 127.0.0.1:{port};\n{made.cli('nginx', '--location').stdout} }}"
    program = made.program()
    program.start()
    try:
        with running_nginx(made.folder, port, site):
            client = Client(f"http://127.0.0.1:{port}/edc")
            password = "a long enough password"
            client.get(link).follow().form("again").submit(
                new_password=password, again=password).expect(303)
            users = client.sign_in("first", password).get("/admin/users").expect(200)
    finally:
        assert program.stop() == 0
    assert "First Administrator" in users.text
    assert made.cli("audit", "verify").returncode == 0


def test_the_program_can_read_its_secrets_and_nobody_else(made):
    shared = ("root", PROGRAM_USER, 0o640)
    for path in (made.config_file, made.key_file):
        mode = path.stat().st_mode & 0o777
        assert (path.owner(), path.group(), mode) == shared if IS_ROOT else mode == 0o600
    assert made.backup_file.stat().st_mode & 0o777 == 0o600
    assert set(made.files()) == {"casebook.conf", "casebook.key", "backup.cnf"}
    for secret in (made.config()["database"]["password"], made.key_file.read_text().strip()):
        assert len(secret) >= 40 and secret not in made.output


def test_the_backup_account_can_dump_and_nothing_else(made):
    options = f"--defaults-file={made.backup_file}"
    dump = subprocess.run([find_command("mariadb-dump"), options, "--single-transaction",
                           made.name], capture_output=True, text=True, check=True)
    assert "First Administrator" in dump.stdout
    lookalike = made.name.replace("_", "x")
    made.sql(f"CREATE DATABASE {lookalike}")
    for statement in (f"DELETE FROM {made.name}.session", "SELECT * FROM casebook.account",
                      f"USE {lookalike}"):
        done = subprocess.run([find_command("mariadb"), options, "-e", statement],
                              capture_output=True, text=True)
        assert "denied" in done.stderr


def test_the_programs_account_cannot_alter_history(made):
    with pymysql.connect(unix_socket=str(made.stack.database_socket), database=made.name,
                         user=made.name, password=made.config()["database"]["password"]) as link:
        with pytest.raises(pymysql.OperationalError, match="denied"):
            link.cursor().execute("DELETE FROM history")


def test_running_it_again_changes_nothing(made):
    def everything():
        return made.files(), server_state(made), made.sql(
            f"CHECKSUM TABLE {made.name}.history, {made.name}.password_link")
    before = everything()
    done = made.init()
    assert done.returncode == 0 and "Created" not in done.stdout and "/link/" not in done.stdout
    refused = made.init(origin="https://other.example.org")
    assert refused.returncode == 1 and "--origin" in refused.stderr
    assert everything() == before


def test_a_lost_key_is_not_replaced(made):
    aside = made.key_file.rename(made.folder / "key")
    try:
        done = made.init()
        assert done.returncode == 1 and "your copy" in done.stderr and not made.key_file.exists()
    finally:
        aside.rename(made.key_file)


def test_a_database_in_use_is_not_upgraded(made):
    made.sql(f"DELETE FROM {made.name}.migration ORDER BY name DESC LIMIT 1")
    done = made.init()
    assert done.returncode == 1 and "does not upgrade" in done.stderr
    assert "Applied" in made.cli("migrate", "--admin-user", made.stack.database_user).stdout
    assert made.init().returncode == 0


def test_another_installations_account_and_database_are_left_alone(made, new_installation):
    other = new_installation()
    made.sql(f"CREATE DATABASE {other.name}_shop; CREATE TABLE {other.name}_shop.basket (id INT);"
             f"CREATE TABLE {other.name}_shop.migration (name VARCHAR(100))")
    before = server_state(made)
    for options, cause in [({"db_user": made.name}, "does not hold its password"),
                           ({"db_name": made.name}, "sealed with a key"),
                           ({"db_name": f"{other.name}_shop"}, "not Casebook's")]:
        done = other.init(**options)
        assert done.returncode == 1 and cause in done.stderr
        assert (other.files(), server_state(made)) == ({}, before)


def test_another_installations_backup_password_is_not_used(made, new_installation):
    other = new_installation()
    other.backup_file.parent.mkdir()
    other.backup_file.write_text(made.backup_file.read_text())
    done = other.init()
    assert done.returncode == 1 and "a folder of its own" in done.stderr
    assert not made.sql(f"SELECT 1 FROM mysql.user WHERE user = '{other.name}_backup'")


@pytest.mark.parametrize("options, status, cause", [
    ({"origin": None}, 2, "--origin is needed"),
    ({"origin": "edc.example.org"}, 1, "origin must be like"),
    ({"origin": "https://a\n[security]"}, 2, "line break"),
    ({"db_host": "127.0.0.1:1"}, 2, "not both"),
    ({"admin_user": "absent"}, 1, "absent"),
    ({"unix_user": "absent"}, 1, "no Unix user absent"),
    ({"user": "two words"}, 2, "--user takes")])
def test_a_mistake_is_named_and_leaves_nothing(new_installation, options, status, cause):
    installation = new_installation()
    done = installation.init(**options)
    assert done.returncode == status and cause in done.stderr
    assert installation.files() == {}
    assert installation.sql(f"SHOW DATABASES LIKE '{installation.name}'") == []


def test_killed_after_every_step_it_still_finishes(new_installation):
    installation = new_installation()
    command = [*installation.command, *installation.init_arguments()]
    kept, kills = {}, 0
    while True:
        with subprocess.Popen(command, env=installation.stack.env, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, text=True) as process:
            step = process.stdout.readline()
            process.kill()
        now = installation.files()
        assert kept.items() <= now.items()
        kept = {name: now[name] for name in ("casebook.conf", "casebook.key", "backup.cnf")
                if name in now}
        if not re.match("Wrote|Created|Applied", step):
            break
        kills += 1
    assert kills >= 3 and "user link admin" in step
    assert installation.init().returncode == 0
    assert installation.cli("user", "list").stdout.startswith("admin\t")
    assert installation.cli("audit", "verify").returncode == 0
    assert [finding.text for finding in installation.doctor()] == [
        f"Cannot connect to {installation.socket}: No such file or directory."]
