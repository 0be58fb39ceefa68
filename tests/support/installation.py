"""An installation that `casebook init` makes on a test's own MariaDB."""

import configparser
import getpass
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

from service import Service, accepts
from stack import SANITIZER_REPORT, Stack

IS_ROOT = os.geteuid() == 0
PROGRAM_USER = "daemon" if IS_ROOT else getpass.getuser()
WEB_USER = "www-data" if IS_ROOT else PROGRAM_USER
ORIGIN = "https://trial.example.org"

needs_root = pytest.mark.skipif(not IS_ROOT, reason="only root can give files to other users")


@dataclass
class Finding:
    verdict: str
    text: str
    mend: list

    @property
    def settings(self):
        """The lines that it says to put into a file."""
        return [line.strip() for line in self.mend if line.startswith("    ")]


@dataclass
class Installation:
    stack: Stack
    binary: Path
    folder: Path
    name: str

    def __post_init__(self):
        self.config_file = self.folder / "etc/casebook.conf"
        self.key_file = self.folder / "etc/casebook.key"
        self.backup_file = self.folder / "etc/backup.cnf"
        self.socket = self.folder / "casebook.sock"
        self.account = f"`{self.name}`@`localhost`"
        self.command = [str(self.binary), "--config", str(self.config_file)]

    def cli(self, *arguments):
        done = subprocess.run([*self.command, *map(str, arguments)], env=self.stack.env,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        assert done.returncode >= 0 and not SANITIZER_REPORT.search(done.stderr), done.stderr
        return done

    def init_arguments(self, **changes):
        """They always name the test's own MariaDB and socket."""
        options = {"origin": ORIGIN, "db_socket": self.stack.database_socket, "db_name": self.name,
                   "socket": self.socket, "unix_user": PROGRAM_USER, **changes}
        assert options["db_socket"] or options["db_host"]
        return ["init", *(f"--{name.replace('_', '-')}={value}"
                          for name, value in options.items() if value)]

    def init(self, **changes):
        return self.cli(*self.init_arguments(**changes))

    def sql(self, statements):
        return self.stack.sql(statements, database="")

    def config(self):
        config = configparser.ConfigParser(interpolation=None)
        config.read(self.config_file)
        return config

    def files(self):
        return {path.name: path.read_bytes() for path in self.config_file.parent.glob("*")}

    def program(self, *launcher):
        return Service("casebook", self.folder, [*map(str, launcher), *self.command, "serve"],
                       lambda: accepts(self.socket), self.stack.env)

    def doctor(self):
        """What it finds wrong. Its exit status must agree."""
        done = self.cli("doctor", "--unix-user", PROGRAM_USER, "--web-user", WEB_USER)
        findings = [Finding(verdict, text, [line[9:] for line in mend.splitlines()])
                    for verdict, text, mend in re.findall(
                        r"^(FAULT|WARNING) +(.*)\n((?: .*\n)*)", done.stdout, re.MULTILINE)]
        assert done.returncode == any(finding.verdict == "FAULT" for finding in findings)
        return findings

    def follow(self, finding):
        """Runs the commands and statements of a mend, as they are printed."""
        steps = [step for line in finding.mend if (step := re.match(r"  (#|MariaDB>) (.*)", line))]
        assert steps, finding
        for prompt, command in (step.groups() for step in steps):
            if prompt != "#":
                self.sql(command)
                continue
            # Nothing may reach beyond the test's own files.
            assert re.match("casebook|ch(mod|own|grp)", command)
            assert str(self.folder.parent) in command
            subprocess.run(
                command.replace("--admin-user root", f"--admin-user {self.stack.database_user}"),
                shell=True, check=True, stdout=subprocess.DEVNULL,
                env={**self.stack.env, "PATH": f"{self.binary.parent}:{os.defpath}"})
