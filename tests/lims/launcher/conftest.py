import os

import pytest

from tests.installation import Installation
from tests.servers import Redis, drop_database, new_database


@pytest.fixture
def site(tmp_path):
    """Embedded, or on PostgreSQL and Redis if the suite is."""
    if not (server := os.environ.get("DATABASE_URL")):
        with Installation(tmp_path) as embedded:
            yield embedded
        return
    database = new_database(server)
    with Redis() as redis, Installation(tmp_path, {"DATABASE_URL": database, "REDIS_URL": redis.url}) as site:
        yield site
    drop_database(server, database)
