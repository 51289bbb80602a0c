"""`/healthz`. `valvelims serve` listens only once it has migrated and built the demo, so 200 implies both."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ImproperlyConfigured
from django.db import Error
from django.db.models import Count, Min
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from lims.core.outages import StoreOutage
from lims.jobs import broker, presence
from lims.jobs.models import Job

_OK, _DOWN, _UNKNOWN = "ok", "unavailable", "unknown"


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """With `?web` only what pages need counts, since work that is saved waits for the broker and workers."""
    report: dict[str, Any] = {"database": _OK, "keys": _UNKNOWN, "broker": _broker(), "workers": _UNKNOWN}
    try:
        queues = _queues()
        report["keys"] = _keys()
    except Error:
        report["database"] = _DOWN
    else:
        served = all(queue["workers"] or queue["on_demand"] for queue in queues.values())
        report |= {"workers": _OK if served else _DOWN, "queues": queues}
    needed = ("database", "keys") if "web" in request.GET else ("database", "keys", "broker", "workers")
    is_ready = all(report[part] == _OK for part in needed)
    return JsonResponse({"status": _OK if is_ready else _DOWN, **report}, status=200 if is_ready else 503)


def _broker() -> str:
    try:
        broker.sizes()
    except Exception:  # each transport has errors of its own
        return _DOWN
    return _OK


def _keys() -> str:
    try:
        presence.require_same_keys()
    except ImproperlyConfigured:
        return "different"
    except StoreOutage:
        return _DOWN
    return _OK


def _queues() -> dict[str, dict[str, Any]]:
    workers, now = list(presence.living()), timezone.now()
    queued = Job.objects.filter(state=Job.State.QUEUED).order_by().values_list("queue")
    counts = queued.annotate(Count("pk"), Count("postponed_at"), Min("created_at"))
    found = {queue: figures for queue, *figures in counts}
    report = {}
    for queue in Job.Queue.values:
        waiting, postponed, since = found.get(queue, (0, 0, now))
        report[queue] = {
            "workers": sum(queue in each.queues for each in workers),
            "on_demand": any(each.starts_others and queue not in each.queues for each in workers),
            "waiting": waiting,
            "postponed": postponed,
            "oldest_seconds": round((now - since).total_seconds()),
        }
    return report
