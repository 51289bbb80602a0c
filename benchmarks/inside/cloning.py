"""Grows the demo into a large laboratory by copying one valve's rows in SQL.

Nobody opens a copy, so its bulky JSON is left empty: whole, 18 000 of them would take 45 GB.
"""

from collections.abc import Mapping
from typing import Any

from django.db import connection, transaction
from django.db.models import Field, Max, Model, Q, QuerySet

from certification.approvals.models import Decision
from certification.batches.models import Batch, Member
from certification.campaigns.models import Campaign, InstrumentUse, Reduction, Result, Run
from certification.certificates.models import Document, Rendition
from lims.audit.models import Entry, Tip
from lims.core import guards
from lims.jobs.models import Job
from lims.specimens.models import Specimen

MOULD = "RC-1001"  # type-tested, with every document issued
READINGS_A_SPECIMEN = 10
_BATCH_SIZE = 100
_FEWEST_BATCHES = 50  # so that their list fills a page at any size
_EMPTIED = {(Result, "record"), (Document, "content"), (InstrumentUse, "gauge")}

Ids = Mapping[type[Model], list[int]]


def grow(specimens: int) -> dict[str, int]:
    with connection.cursor() as cursor:
        cursor.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-500000")
        with guards.lifted(), connection.constraint_checks_disabled():
            counts = fill(specimens)
        cursor.execute("PRAGMA journal_mode=WAL")
    return counts


@transaction.atomic
def fill(specimens: int) -> dict[str, int]:
    """Enough copies get runs and documents to make up the readings. The rest come in batches."""
    campaign = Campaign.objects.get(specimens__serial=MOULD, kind=Campaign.Kind.TYPE)
    readings = sum(len(run.observed["rows"]) for run in campaign.runs.all())
    tested = -(-specimens * READINGS_A_SPECIMEN // readings)
    untested = specimens - tested - Specimen.objects.count()
    planned, last = _ids(_planned(campaign)), (_last(Specimen), _last(Campaign))
    _copy(planned, untested)
    _gather(campaign, untested, *last)
    _copy({**planned, **_ids(_tested(campaign))}, tested)
    Tip.objects.update(position=_last(Entry))
    with connection.cursor() as cursor:
        cursor.execute("SELECT sum(json_array_length(observed, '$.rows')) FROM campaigns_run")
        counts = {"readings": cursor.fetchone()[0]}
    named = {"specimens": Specimen, "runs": Run, "documents": Document, "audit entries": Entry}
    return counts | {name: model.objects.count() for name, model in named.items()}


def _ids(tables: list[QuerySet[Any]]) -> Ids:
    return {rows.model: list(rows.values_list("pk", flat=True)) for rows in tables}


def _planned(campaign: Campaign) -> list[QuerySet[Any]]:
    return [
        campaign.specimens.all(),
        campaign.specimens.get().reports.all(),
        Campaign.objects.filter(pk=campaign.pk),
        Campaign.specimens.through.objects.filter(campaign=campaign),
    ]


def _tested(campaign: Campaign) -> list[QuerySet[Any]]:
    reductions, documents = Reduction.objects.filter(run__campaign=campaign), campaign.documents.all()
    key = f"campaigns.campaign:{campaign.pk}"
    return [
        campaign.items.all(),
        campaign.runs.all(),
        Campaign.contributors.through.objects.filter(campaign=campaign),
        InstrumentUse.objects.filter(run__campaign=campaign),
        Job.objects.filter(Q(pk__in=reductions.values("job")) | Q(pk__in=documents.values("job"))),
        reductions,
        Result.objects.filter(reduction__in=reductions),
        Decision.objects.filter(campaign=campaign),
        documents,
        Rendition.objects.filter(job__in=documents.values("job")),
        Entry.objects.filter(Q(record=key) | Q(parent=key)),
    ]


def _copy(ids: Ids, times: int) -> None:
    last = {model: _last(model) for model in ids}

    def new_id(model: type[Model], column: str) -> str:
        ranks = " ".join(f"WHEN {pk} THEN {rank}" for rank, pk in enumerate(sorted(ids[model]), 1))
        return f"({last[model]} + n * {len(ids[model])} + CASE {column} {ranks} END)"

    def value(model: type[Model], field: Field[Any, Any]) -> str:
        column = f'"{field.column}"'
        if field.primary_key or (model, field.name) == (Entry, "position"):
            return new_id(model, "id")
        if (model, field.name) == (Run, "original"):
            return "NULL"  # or every run would seem to come from one file, which its page would point out
        if field.related_model in ids:
            return new_id(field.related_model, column)  # type: ignore[arg-type]
        if model is Entry and field.name in ("record", "parent"):
            return f"iif({column} = '', '', {column} || '.' || n)"
        if (field.unique and not field.is_relation) or field.name == "serial":
            return f"{column} || '.' || {new_id(model, 'id')}"
        return "'{}'" if (model, field.name) in _EMPTIED else column

    with connection.cursor() as cursor:
        for model, own in ids.items():
            fields, table = model._meta.concrete_fields, model._meta.db_table
            columns = ", ".join(f'"{field.column}"' for field in fields)
            cursor.execute(
                f"""WITH RECURSIVE copies(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM copies LIMIT {times})
                INSERT INTO {table} ({columns})
                SELECT {", ".join(value(model, field) for field in fields)}
                FROM copies CROSS JOIN ({_narrow(model, own)})"""
            )


def _narrow(model: type[Model], ids: list[int]) -> str:
    """The limit makes SQLite read the rows once, and not for every copy."""
    kept = [f'"{f.column}"' for f in model._meta.concrete_fields if (model, f.name) not in _EMPTIED]
    listed = ", ".join(map(str, ids))
    return f"SELECT {', '.join(kept)} FROM {model._meta.db_table} WHERE id IN ({listed}) LIMIT {len(ids)}"


def _gather(mould: Campaign, count: int, last_specimen: int, last_campaign: int) -> None:
    size = max(min(_BATCH_SIZE, count // _FEWEST_BATCHES), 1)
    for first in range(0, count, size):
        places = range(first + 1, min(first + size, count) + 1)
        batch = Batch.objects.create(
            laboratory_id=mould.laboratory_id,
            number=f"COPY-B-{first}",
            valve_type_id=mould.valve_type_id,
            standard=mould.standard,
            valve_count=len(places),
        )
        Member.objects.bulk_create(
            Member(batch=batch, specimen_id=last_specimen + n, campaign_id=last_campaign + n) for n in places
        )


def _last(model: Any) -> int:
    return model.objects.aggregate(last=Max("pk"))["last"]
