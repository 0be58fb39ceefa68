"""A database that neither answers nor ends."""

import os
import signal
from contextlib import contextmanager

import pytest

takes_long = pytest.mark.skipif("CASEBOOK_KILLS" not in os.environ,
                                reason="it waits out real timeouts; CASEBOOK_KILLS turns it on")


@contextmanager
def hung(service):
    os.kill(service.pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(service.pid, signal.SIGCONT)
