import shutil

import pytest

from client import Client
from stack import CHECKOUT


@pytest.fixture
def admin(signed_in):
    return signed_in("admin")


@pytest.fixture
def client_of(stack):
    return lambda login: Client(stack.url).sign_in(login.user, login.password)


@pytest.fixture
def events(sql):
    """events(USER) lists the actions in the history of that account."""
    return lambda user: [row["action"] for row in sql(
        "SELECT action FROM history WHERE chain LIKE %s ORDER BY position", f"%{user}")]


@pytest.fixture
def study_copy(tmp_path):
    """study_copy(ID, LINES) is a folder that holds halt-c under that ID, with further settings."""
    def copy(study, lines=""):
        shutil.copytree(CHECKOUT / "studies/halt-c", tmp_path / study, dirs_exist_ok=True)
        path = tmp_path / study / "study.yaml"
        path.write_text(path.read_text().replace("study: halt-c", f"study: {study}\n{lines}"))
        return path.parent
    return copy
