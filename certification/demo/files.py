from django.core.files.base import ContentFile

from lims.resources import EXAMPLES


def example(folder: str, name: str) -> ContentFile:
    return ContentFile((EXAMPLES / folder / name).read_bytes(), name)
