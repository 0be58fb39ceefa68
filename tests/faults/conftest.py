import pytest

from accounts import ensure_logins

pytest.register_assert_rewrite("faults.ledger", "faults.verdict")

from faults.ledger import Ledger  # noqa: E402
from faults.relay import Relay  # noqa: E402
from support.stacks import running_stack  # noqa: E402


@pytest.fixture(scope="module")
def own_stack():
    with running_stack() as running:
        yield running


@pytest.fixture
def stack(own_stack):
    """One for each file: the verdict reads the whole database, which other tests tamper with."""
    return own_stack


@pytest.fixture(scope="module")
def logins(own_stack):
    return ensure_logins(own_stack)


@pytest.fixture(scope="module")
def session_clients():
    return {}


@pytest.fixture
def ledger(site01):
    return Ledger(site01)


@pytest.fixture
def relay(stack):
    with Relay(stack.database_socket) as running:
        yield running
