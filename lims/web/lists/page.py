"""A list as a page."""

from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import render

from lims.web.lists.columns import Column
from lims.web.lists.exporting import export
from lims.web.lists.listing import Listing, Records, day_in
from lims.web.lists.matching import typed
from lims.web.pages import PAGE_SIZE, Request

_COUNTED = 500  # counting to the end would make every page as slow as the list is long


def list_page(
    request: Request, listing: Listing, records: Records, template: str = "web/listing.html", **context: Any
) -> HttpResponseBase:
    """`records` are all that the user may see. With `?export=csv` or `xlsx`, the answer is a file."""
    query, pickers = request.GET, []
    for each in listing.filters:
        choices = each.choices_for(request.user)
        chosen = [value for value, _label in choices if str(value) == query.get(each.name)]
        records = each.narrow(records, chosen[0]) if chosen else records
        if len(choices) > 1:
            pickers.append((each, [(str(value), label, value in chosen) for value, label in choices]))
    sort = query.get("sort", "")
    records = listing.ordered(listing.matching(records, query), sort)
    if "export" in query:
        return export(listing, records, query["export"])
    paging, ids = _paging(records, query.get("page", ""))
    shown = listing.fetched(records, ids)
    table = listing.table(shown)
    narrowing = ("q", "from", "to", *(each.name for each in listing.filters))
    context |= {
        "title": listing.title,
        "listing": listing,
        "records": shown,
        "rows": table["rows"],
        "heads": [_head(head["column"], sort) for head in table["heads"]],
        "paging": paging,
        "pickers": pickers,
        "q": typed(query),
        "days": [day_in(query, "from"), day_in(query, "to")],
        "dated": next((each.label for each in listing.columns if each.field == listing.dated != ""), ""),
        "is_narrowed": any(query.get(name) for name in narrowing),
    }
    return render(request, template, context)


def _paging(records: Records, asked: str) -> tuple[dict[str, Any], list[int]]:
    number = max(int(asked), 1) if asked.isdecimal() and len(asked) < 10 else 1
    skipped = (number - 1) * PAGE_SIZE
    ids = list(records.values_list("pk", flat=True)[skipped : skipped + _COUNTED + 1])
    if skipped and not ids:
        return _paging(records, "1")
    paging = {
        "first": skipped + 1,
        "last": skipped + len(ids[:PAGE_SIZE]),
        "count": skipped + len(ids[:_COUNTED]),
        "has_more": len(ids) > _COUNTED,
        "previous": number - 1,
        "next": number + 1 if len(ids) > PAGE_SIZE else 0,
    }
    return paging, ids[:PAGE_SIZE]


def _head(column: Column, sort: str) -> dict[str, Any]:
    if not column.field:
        return {"column": column}
    order = {column.field: "ascending", f"-{column.field}": "descending"}.get(sort, "")
    return {"column": column, "order": order, "sort": f"-{sort}" if sort == column.field else column.field}
