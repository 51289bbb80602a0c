"""Reading the pictures that users upload."""

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image


def on_white(original: bytes, formats: Sequence[str], longest_side: int) -> "Image | None":
    """Upright, no larger than asked and without metadata. None for anything but a sound picture."""
    from PIL import Image, ImageFile, ImageOps

    # Importing WeasyPrint turns this on for the whole process, and half a picture would then pass as whole.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    try:
        with Image.open(io.BytesIO(original), formats=list(formats)) as image:
            image.thumbnail((longest_side, longest_side))
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except Exception:  # Pillow's decoders report damage with exceptions of many kinds
        return None
    on_paper = Image.new("RGB", upright.size, "white")
    on_paper.paste(upright, mask=upright)
    return on_paper
