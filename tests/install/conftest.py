import shutil
import tempfile
from pathlib import Path

import pytest

from stack import CHECKOUT
from support.installation import Installation


@pytest.fixture(scope="session")
def open_folder():
    """One that other Unix users can enter, and with a short name, for sockets."""
    with tempfile.TemporaryDirectory(prefix="casebook-", dir="/tmp") as name:
        Path(name).chmod(0o755)
        yield Path(name)


@pytest.fixture(scope="session")
def installed_binary(session_stack, open_folder):
    """A copy of the program with its files, which tests may damage."""
    share = open_folder / "bin/share"
    for folder in ("docs", "sql", "static", "studies", "templates"):
        shutil.copytree(CHECKOUT / folder, share / folder)
    shutil.copy(CHECKOUT / "nginx.conf.example", share)
    return Path(shutil.copy(session_stack.binary, open_folder / "bin/casebook"))


@pytest.fixture(scope="session")
def new_installation(session_stack, installed_binary, open_folder, unique):
    """One that `init` has not yet made."""
    def make(stack=session_stack):
        name = unique("trial_")
        (open_folder / name).mkdir()
        return Installation(stack, installed_binary, open_folder / name, name)
    return make
