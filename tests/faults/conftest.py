import pytest

pytest.register_assert_rewrite("faults.ledger", "faults.verdict")

from faults.ledger import Ledger  # noqa: E402
from faults.relay import Relay  # noqa: E402


@pytest.fixture
def ledger(site01):
    return Ledger(site01)


@pytest.fixture
def relay(stack):
    with Relay(stack.database_socket) as running:
        yield running
