import base64
from typing import Any

from lims.plotting import plot_svg


def plot_address(plot: dict[str, Any]) -> str:
    """A plot as a `data:` address, for a result that is stored nowhere."""
    return "data:image/svg+xml;base64," + base64.b64encode(plot_svg(plot).encode()).decode()
