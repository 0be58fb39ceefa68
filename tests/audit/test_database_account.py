"""What the program's own database account can do."""

import pymysql
import pytest

DENIED = 1142


def as_program(stack, statement):
    with pymysql.connect(unix_socket=str(stack.database_socket), database="casebook",
                         **stack.program_login) as connection:
        return connection.cursor().execute(statement)


@pytest.mark.parametrize("statement", [
    "UPDATE history SET reason = 'x'", "DELETE FROM history", "TRUNCATE history",
    "DROP TABLE history", "ALTER TABLE history DROP seal", "RENAME TABLE history TO gone",
    "REPLACE INTO history SELECT * FROM history", "DELETE FROM record",
    "UPDATE study_file SET content = ''"])
def test_the_program_cannot_alter_history(stack, statement):
    assert as_program(stack, "SELECT id FROM history LIMIT 1") == 1
    with pytest.raises(pymysql.OperationalError) as refusal:
        as_program(stack, statement)
    assert refusal.value.args[0] == DENIED


def test_migrate_warns_of_wider_rights_and_takes_them_away(stack):
    account = f"{stack.program_login['user']}@localhost"
    assert "Warning" not in stack.run("migrate")
    stack.sql(f"GRANT ALL ON casebook.* TO {account}; GRANT DELETE ON history TO {account}")
    assert "can alter the history" in stack.run("migrate")
    assert "Warning" not in stack.run("migrate", "--admin-user", stack.database_user)


def test_an_administrator_who_cannot_connect_is_named(cli):
    done = cli("migrate", "--admin-user", "absent")
    assert done.returncode == 1 and "absent" in done.stderr
