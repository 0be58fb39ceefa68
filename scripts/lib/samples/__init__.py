"""Generated participants for the demo, entered through the real forms.

Each module here has `enter(clients)`, and they run in the order of their names. `clients` holds a
signed-in client for each user. A module skips what is already there, since an interrupted demo runs
it again.
"""

import importlib
import pkgutil
from collections.abc import Mapping

from accounts import Login
from client import Client


def enter_all(url: str, logins: Mapping[str, Login]) -> None:
    clients = {user: Client(url).sign_in(user, login.password) for user, login in logins.items()}
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}").enter(clients)
