"""Plots and photographs as data: URLs, the only kind that a document may load."""

import base64
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from certification.certificates.content import Run
from certification.certificates.printing.languages import PRINTED
from lims.plotting import plot_svg

_LONGEST_SIDE = 1000  # pixels: about 300 dpi at the printed size
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF")


@dataclass(frozen=True)
class Pictures:
    plots: dict[str, list[str]] = field(default_factory=dict)  # by run number
    photographs: dict[str, str] = field(default_factory=dict)  # by SHA-256


def pictures_of(runs: Sequence[Run], read_file: Callable[[str], bytes]) -> Pictures:
    plots = {
        run["number"]: [_url("image/svg+xml", plot_svg(p, PRINTED).encode()) for p in run["result"]["plots"]]
        for run in runs
        if run["result"]
    }
    digests = {attachment["sha256"] for run in runs for attachment in run["attachments"]}
    photographs = {d: _url("image/jpeg", jpeg) for d in digests if (jpeg := _as_small_jpeg(read_file(d)))}
    return Pictures(plots, photographs)


def _as_small_jpeg(original: bytes) -> bytes | None:
    """None for anything but a sound picture."""
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(original), formats=_FORMATS) as image:
            image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except Exception:  # Pillow's decoders report damage with exceptions of many kinds
        return None
    on_paper = Image.new("RGB", upright.size, "white")
    on_paper.paste(upright, mask=upright)
    out = io.BytesIO()
    on_paper.save(out, "JPEG", quality=82)
    return out.getvalue()


def _url(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"
