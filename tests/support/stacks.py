"""Stacks for tests: small, quick to start, and failing on any report of a sanitizer."""

import os
import shutil
import tempfile
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest

from accounts import ensure_logins
from stack import CHECKOUT, SANITIZER_REPORT, Stack

BINARY = Path(os.environ.get("CASEBOOK_BINARY") or CHECKOUT / "build-check/casebook")
SMALL_DATABASE = ("--innodb-buffer-pool-size=128M", "--innodb-log-file-size=16M",
                  "--innodb-autoextend-increment=4")


def assert_no_sanitizer_report(log):
    report = SANITIZER_REPORT.search(log)
    if report:
        pytest.fail(f"the server reported:\n{log[max(report.start() - 200, 0):][:8000]}", False)


@cache
def prepared_directory():
    """A stopped stack with the studies and the users, which is quicker to copy than to make."""
    directory = tempfile.TemporaryDirectory(prefix="casebook-")
    with Stack(Path(directory.name), BINARY, database_options=SMALL_DATABASE) as stack:
        ensure_logins(stack)
    return directory


def copy_prepared(directory):
    prepared = Path(prepared_directory().name)
    shutil.copytree(prepared / "mariadb", directory / "mariadb")
    for name in ("casebook.key", "logins.tsv"):
        shutil.copy(prepared / name, directory)
    return directory


@contextmanager
def running_stack(database_options=(), **options):
    # Not below tmp_path, whose long names would pass the limit on a socket's path.
    with (tempfile.TemporaryDirectory(prefix="casebook-") as directory,
          Stack(copy_prepared(Path(directory)), BINARY, **options, load_studies=False,
                database_options=(*SMALL_DATABASE, *database_options)) as stack):
        stack.serve()
        yield stack
        status = stack.program.stop()  # leaks are reported only now
        assert_no_sanitizer_report(stack.program.log.read_text(errors="replace"))
        assert status == 0, "the server must exit cleanly on SIGTERM"
