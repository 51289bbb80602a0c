import base64
from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpResponse

from lims.plotting import plot_svg
from lims.web.own_units import own_plot


def send_plot(plots: Sequence[dict[str, Any]], position: int) -> HttpResponse:
    if position >= len(plots):
        raise Http404
    return HttpResponse(plot_svg(own_plot(plots[position])), content_type="image/svg+xml")


def plot_address(plot: dict[str, Any]) -> str:
    """A plot as a `data:` address, for a result that is stored nowhere."""
    return "data:image/svg+xml;base64," + base64.b64encode(plot_svg(plot).encode()).decode()
