"""kill -9 under 16 writers. CASEBOOK_KILLS says how often."""

import os
import random
import time

import pytest

from faults.verdict import assert_nothing_is_lost

KILLS = int(os.environ.get("CASEBOOK_KILLS", 3))


@pytest.mark.parametrize("victim", ["program", "database"])
def test_no_save_is_lost_to_a_kill(stack, ledger, victim):
    service = getattr(stack, victim)
    ledgers = [ledger.next_page() for _ in range(KILLS)]
    for page in ledgers:
        with page.writing():
            page.wait_for_more(random.randint(20, 40))
            time.sleep(random.uniform(0, 0.02))  # at no particular moment
            service.kill()
            service.start()
            page.wait_for_more()
        assert_nothing_is_lost(stack, page)
    counts = assert_nothing_is_lost(stack, *ledgers)
    assert counts["answered when sent again"], "no kill met a save"
    print(f"{KILLS} kills of the {victim}: {dict(counts)}")
