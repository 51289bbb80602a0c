from typing import Any

from django.apps import AppConfig, apps
from django.db.models.signals import post_migrate, pre_migrate

from lims.core.languages import reading_language
from lims.standards import text


class CoreConfig(AppConfig):
    name = "lims.core"

    def ready(self) -> None:
        text.follow(reading_language)
        pre_migrate.connect(_lift_guards, self)
        post_migrate.connect(_install_guards, self)
        post_migrate.connect(_install_statistics, self)


def _lift_guards(plan: list[Any], **signal: Any) -> None:
    """A migration may have to fill a new column of evidence, or drop one that a trigger names."""
    from lims.core import guards

    if plan:
        guards.remove()


def _install_guards(**signal: Any) -> None:
    from lims.core import guards

    guards.install(signal.get("apps", apps))


def _install_statistics(**signal: Any) -> None:
    from lims.core import statistics

    statistics.install()
