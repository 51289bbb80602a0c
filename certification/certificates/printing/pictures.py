"""Plots, photographs, the logo and the QR code as data: URLs, the only kind that a document may load."""

import base64
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from certification.certificates.content import Content, Run
from certification.certificates.printing import qr
from lims.images import on_white
from lims.plotting import plot_svg

_LONGEST_SIDE = 1000  # pixels: about 300 dpi at the printed size
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF")


@dataclass(frozen=True)
class Pictures:
    plots: dict[str, list[str]] = field(default_factory=dict)  # by run number, or a combination's name
    photographs: dict[str, str] = field(default_factory=dict)  # by SHA-256
    logo: str = ""
    code: str = ""


def pictures_of(content: Content, read_file: Callable[[str], bytes]) -> Pictures:
    plots = {
        key: [data_url("image/svg+xml", plot_svg(plot, content["languages"]).encode()) for plot in drawn]
        for key, drawn in plots_of(content).items()
    }
    digests = {attachment["sha256"] for run in _shown_runs(content) for attachment in run["attachments"]}
    photographs = {d: data_url("image/jpeg", jpeg) for d in digests if (jpeg := _as_small_jpeg(read_file(d)))}
    logo = content["logo"] and data_url("image/png", read_file(content["logo"]))
    address = content.get("verify_url")
    return Pictures(plots, photographs, logo, qr.picture_of(address) if address else "")


def plots_of(content: Content) -> dict[str, list[dict[str, Any]]]:
    """Over a matrix, the combined plots show every run's points, so the runs' own are left out."""
    if content["kind"] != "test-report":
        return {}
    runs = [] if content["matrix"] else _shown_runs(content)
    plots = {run["number"]: run["result"]["plots"] for run in runs if run["result"]}
    return plots | {record["method"]: record["plots"] for record in content["combined"]}


def data_url(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def _shown_runs(content: Content) -> list[Run]:
    valves = content["tested"] if content["kind"] == "test-report" else []
    return [run for tested in valves for run in tested["runs"] if run["standing"] == "decisive"]


def _as_small_jpeg(original: bytes) -> bytes | None:
    if (picture := on_white(original, _FORMATS, _LONGEST_SIDE)) is None:
        return None
    out = io.BytesIO()
    picture.save(out, "JPEG", quality=82)
    return out.getvalue()
