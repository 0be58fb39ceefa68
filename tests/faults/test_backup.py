"""The commands of docs/reliability.md, with a folder of the test's in place of /etc."""

import re
import shutil
import subprocess
from dataclasses import replace

from faults.settings import change_settings
from faults.verdict import assert_nothing_is_lost, examine
from stack import CHECKOUT
from support.export import Export

# What a machine's defaults are to its root.
DEFAULTS = """
mariadb() {{ command mariadb --no-defaults --socket={stack.database_socket} \
    --user={stack.database_user} "$@"; }}
casebook() {{
    [ "$1" != init ] || set -- "$@" --admin-user {stack.database_user} \
        --unix-user {stack.database_user}
    {stack.binary} --config {etc}/casebook/casebook.conf "$@"
}}
"""


def documented(heading):
    page = (CHECKOUT / "docs/reliability.md").read_text()
    return re.search(rf"(?s)# {heading}\n.*?```sh\n(.*?)```", page)[1]


class Machine:
    def __init__(self, stack, folder):
        self.stack, self.folder, self.etc = stack, folder, folder / "etc"
        self.key = self.etc / "casebook/casebook.key"
        self.key.parent.mkdir(parents=True)
        shutil.move(stack.directory / "casebook.key", self.key)
        config = self.key.with_name("casebook.conf")
        change_settings(stack.config_file, config, security={"key_file": self.key})
        stack.config_file.unlink()
        stack.config_file.symlink_to(config)
        self.run("casebook init")

    def attempt(self, commands):
        return subprocess.run(
            ["sh", "-c", DEFAULTS.format(stack=self.stack, etc=self.etc)
             + commands.replace("/etc", str(self.etc))],
            cwd=self.folder, env=self.stack.env, capture_output=True, text=True, check=False)

    def run(self, commands):
        done = self.attempt(commands)
        assert done.returncode == 0, done.stdout + done.stderr

    def lose_everything(self):
        self.stack.program.stop()
        self.stack.database.kill()
        shutil.rmtree(self.stack.directory / "mariadb")
        shutil.rmtree(self.key.parent)
        self.stack._install_database()
        self.stack.database.start()


def rows_of(export, participants):
    return {name: [row for row in export.rows(name) if row["participant"] in participants]
            for name in export.files if "participant" in export.header(name)}


def test_a_backup_made_while_writing_restores_into_an_empty_server(stack, ledger, tmp_path):
    machine = Machine(stack, tmp_path)
    machine.run(documented("The key and the configuration"))
    with ledger.writing():
        ledger.wait_for_more(64)
        owed = {save.token for save in ledger.saves if save.answer == "acknowledged"}
        machine.run(documented("The database"))
        ledger.wait_for_more()
    assert_nothing_is_lost(stack, ledger)
    before = Export(stack)

    machine.lose_everything()
    machine.run(documented("Restoring"))
    stack.program.start()
    faults, counts = examine(stack, [save if save.token in owed else replace(save, answer="none")
                                     for save in ledger.saves])
    assert faults == [] and counts["unanswered, absent"]
    finished = ({save.participant for save in ledger.saves}
                - {save.participant for save in ledger.saves if save.token not in owed})
    after = Export(stack)
    assert finished and rows_of(after, finished) == rows_of(before, finished)
    assert set(after.files["audit"].splitlines()) < set(before.files["audit"].splitlines())
    assert "Warning" not in stack.run("migrate")  # the account cannot alter the history

    later = ledger.next_page()  # under a sign-in from before the backup
    with later.writing():
        later.wait_for_more()
    assert_nothing_is_lost(stack, later)

    key = machine.key.read_text()
    machine.key.unlink()
    assert "Put your copy of the key there" in machine.attempt("casebook init").stderr
    assert stack.cli("migrate").returncode == 1 and not machine.key.exists()
    machine.key.write_text("ab" * 32)
    for command in ("init", "migrate", "serve", "audit verify"):
        assert "The key file is not the one" in machine.attempt(f"casebook {command}").stderr
    machine.key.write_text(key)
    stack.run("audit", "verify")
