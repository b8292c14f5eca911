"""The tests of stored data, each in a new database on the server that DATABASE_URL names."""

import os
import secrets
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.cli.test_installation import (  # noqa: F401
    run,
    test_an_upgrade_that_fails_halfway_leaves_the_old_data_usable,
    test_stored_data_opens_whole,
)


@pytest.fixture
def environment(tmp_path):
    server, name = os.environ["DATABASE_URL"], f"tmm_stored_{secrets.token_hex(4)}"
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("TMM_", "DJANGO_", "REDIS_"))}
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        own = urlsplit(server)._replace(path=f"/{name}").geturl()
        yield kept | {"TMM_DATA_DIR": str(tmp_path / "data"), "DATABASE_URL": own}
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
