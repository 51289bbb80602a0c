"""A list is declared once. Its table, order, filters, search, pages and exports follow from that."""

from lims.web.lists.columns import Badge, Column, Link
from lims.web.lists.listing import Filter, Listing
from lims.web.lists.page import list_page

__all__ = ["Badge", "Column", "Filter", "Link", "Listing", "list_page"]
