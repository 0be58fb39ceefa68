import pytest

from support.report import Trial


@pytest.fixture
def statistician(signed_in):
    return signed_in("statistician")


@pytest.fixture
def trial(stack, unique, manager, statistician):
    """A study of the test's own, without participants."""
    return Trial(stack, unique("tiny"), manager, statistician)
