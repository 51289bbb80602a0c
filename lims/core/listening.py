"""How an upper layer hears of a record that a lower one, which cannot call it, has saved."""

from collections.abc import Callable
from typing import Any

from django.db.models import Model
from django.db.models.signals import post_save


def listen(model: type[Model], react: Callable[[Any], object]) -> None:
    """`react` runs inside the transaction of the action that saved the record."""

    def saved(instance: Model, raw: bool, **signal: Any) -> None:
        if not raw:
            react(instance)

    post_save.connect(saved, model, weak=False)
