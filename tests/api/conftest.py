from tests.routes.world import world  # noqa: F401
