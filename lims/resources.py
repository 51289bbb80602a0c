"""Folders that lie beside the packages in a checkout, and inside `lims` in the wheel."""

from pathlib import Path


def _folder(name: str) -> Path:
    packaged = Path(__file__).resolve().parent / name
    return packaged if packaged.is_dir() else packaged.parent.parent / name


TEMPLATES = _folder("templates")
EXAMPLES = _folder("examples")
LOCALE = Path(__file__).resolve().parent / "locale"
