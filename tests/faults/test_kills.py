"""kill -9 under 16 writers. CASEBOOK_KILLS says how often."""

import os
import random
import time

import pytest

from accounts import ensure_logins
from client import Client
from faults.ledger import Ledger
from faults.verdict import assert_nothing_is_lost

KILLS = int(os.environ.get("CASEBOOK_KILLS", 3))


@pytest.mark.parametrize("victim", ["program", "database"])
def test_no_save_is_lost_to_a_kill(new_stack, victim):
    stack = new_stack()
    service = getattr(stack, victim)
    first = Ledger(Client(stack.url).sign_in("site01", ensure_logins(stack)["site01"].password))
    ledgers = [first.next_page() for _ in range(KILLS)]
    for ledger in ledgers:
        with ledger.writing():
            ledger.wait_for_more(random.randint(20, 40))
            time.sleep(random.uniform(0, 0.02))  # at no particular moment
            service.kill()
            service.start()
            ledger.wait_for_more()
        assert_nothing_is_lost(stack, ledger)
    counts = assert_nothing_is_lost(stack, *ledgers)
    assert counts["answered when sent again"], "no kill met a save"
    print(f"{KILLS} kills of the {victim}: {dict(counts)}")
