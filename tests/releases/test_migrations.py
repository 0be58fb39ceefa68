"""`migrate` loses its connection after every statement of every file, and is run again."""

import re

import pytest

from faults.relay import Relay
from faults.settings import configured
from releases.fixture import RELEASES, restore
from stack import CHECKOUT

QUERY = b"\x03"
FILES = sorted(CHECKOUT.glob("sql/*.sql"))


def statements(file):
    return [text.strip().encode() for text in file.read_text().split(";\n") if text.strip()]


def contents(stack, database):
    """Each table's definition and rows, but for when it was migrated."""
    tables = [name for name, in stack.sql("SHOW TABLES", database)]
    return stack.sql("".join(f"SHOW CREATE TABLE `{name}`; SELECT {cells} FROM `{name}`;"
                             for name in tables
                             for cells in ["name" if name == "migration" else "*"]), database)


@pytest.mark.parametrize("release", [None, *RELEASES[:1]], ids=["empty", "first-release"])
def test_an_interrupted_migration_can_be_run_again(stack, release):
    start = int(re.sub(r"\D", "", release.name)) if release else 0
    owed = [text for file in FILES if int(file.name[:3]) > start for text in statements(file)]
    stack.sql("CREATE OR REPLACE USER migrator@localhost")
    login = {"user": "migrator", "password": ""}
    security = {"key_file": release / "casebook.key"} if release else {}
    for database in ("in_one_go", "interrupted"):
        stack.sql(f"CREATE OR REPLACE DATABASE {database} CHARACTER SET utf8mb4;"
                  f"GRANT ALL ON {database}.* TO migrator@localhost")
        if release:
            restore(stack, release, database)
    with configured(stack, database={**login, "name": "in_one_go"}, security=security):
        stack.run("migrate")

    with Relay(stack.database_socket) as relay, configured(
            stack, database={**login, "name": "interrupted", "host": relay.address},
            security=security):
        for statement in owed:
            cut = relay.cut_once((QUERY + statement).__eq__)
            assert stack.cli("migrate").returncode == 1 and cut, statement
        assert "'casebook migrate --admin-user root'" in stack.cli("user", "list").stderr
        stack.run("migrate")
        stack.run("audit", "verify")
    assert contents(stack, "interrupted") == contents(stack, "in_one_go")
    stack.sql("DROP DATABASE in_one_go; DROP DATABASE interrupted; DROP USER migrator@localhost")


@pytest.mark.parametrize("command", ["serve", "migrate", "user list"])
def test_a_newer_schema_is_refused(stack, command):
    stack.sql("INSERT INTO migration VALUES ('999-later.sql', NOW())")
    try:
        done = stack.cli(*command.split())
    finally:
        stack.sql("DELETE FROM migration WHERE name = '999-later.sql'")
    assert done.returncode == 1 and "newer than this program" in done.stderr
