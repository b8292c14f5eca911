"""Moving an installation from SQLite to PostgreSQL."""

import pytest

from tests.stack import stack
from tests.stored import SETS, assert_whole


@pytest.mark.parametrize("stored", SETS, ids=lambda path: path.stem)
def test_stored_data_opens_whole_on_postgresql(stored):
    with stack(only_services=True) as services:
        for replacing in ((), ("--replace",)):
            restored = services.run("tmm-grader", "restore", stored, *replacing)
            assert restored.returncode == 0, restored.stderr
        assert_whole(stored, services.environment)
