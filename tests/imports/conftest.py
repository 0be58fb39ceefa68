from contextlib import contextmanager

import pytest

from support.database import connect
from support.importing import trial  # noqa: F401


@pytest.fixture
def blocked_history(stack, sql):
    """Stops the study's imports at their last write, the entry in its history."""
    @contextmanager
    def block(study):
        with connect(stack) as connection:
            cursor = connection.cursor()
            cursor.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
            cursor.execute("CREATE TEMPORARY TABLE copy SELECT * FROM history WHERE id = "
                           "(SELECT MAX(id) FROM history WHERE study = %s AND participant = '')",
                           (study.id,))
            cursor.execute("UPDATE copy SET id = 0, position = position + 1")
            cursor.execute("INSERT INTO history SELECT * FROM copy")
            yield lambda: sql("SELECT 1 FROM information_schema.processlist "
                              "WHERE info LIKE 'INSERT INTO history%' AND time_ms > 200")
    return block
