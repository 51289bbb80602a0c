import pytest

from tests.installation import Installation
from tests.servers import Postgres, Redis, S3Mock


@pytest.fixture
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture
def redis():
    with Redis() as server:
        yield server


@pytest.fixture
def s3():
    with S3Mock() as mock:
        yield mock


@pytest.fixture
def servers(tmp_path, postgres, redis, s3):
    """Every process has a data folder of its own, as on separate machines."""
    variables = {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url, **s3.variables()}
    with Installation(tmp_path, variables, shares_folder=False) as site:
        yield site


@pytest.fixture
def embedded(tmp_path):
    with Installation(tmp_path) as site:
        yield site
