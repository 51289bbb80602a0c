"""Prints a document with WeasyPrint, as PDF/A-3b."""

import atexit
import datetime
import gc
import io
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from certification.certificates import embedded
from certification.certificates.content import Content
from certification.certificates.printing import bold
from certification.certificates.printing.errors import PrintError
from certification.certificates.printing.fit import print_problems
from certification.certificates.printing.markup import FOLDER, document_html
from certification.certificates.printing.pictures import pictures_of
from lims.fonts import font_files

_printing = threading.Lock()  # the font configuration is shared, and Pango's is not safe between threads


@contextmanager
def _collecting_afterwards() -> Iterator[None]:
    """A layout is alive until its PDF is written, and searching it for garbage took an eighth of the time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_collecting_afterwards()
def render_pdf(content: Content, read_file: Callable[[str], bytes]) -> bytes:
    """`read_file(sha256)` gives an attachment's bytes. Raises `PrintError`."""
    html = document_html(content, pictures_of(content, read_file))
    if print_problems(content, html):
        raise PrintError(lambda: " ".join(print_problems(content, html)))
    with _printing:
        document = _source(html).render(**styles_for(content["kind"]))
        attachments = [] if content["draft"] else [_results(content)]
        pdf: bytes = document.write_pdf(
            pdf_variant="pdf/a-3b", attachments=attachments, finisher=_list_files_once
        )
    # WeasyPrint draws a box for a missing glyph, and only logs it.
    if missing := sorted({chr(code) for font in document.fonts.values() for code in font.missing}):
        raise PrintError(
            lambda: _("The documents’ font could not print these characters: %s") % " ".join(missing)
        )
    return pdf


def render_a4(html: str, own_styles: Path) -> bytes:
    """A plain PDF in the documents' style, of something that is not issued. Raises `PrintError`."""
    with _printing:
        source, (fonts, faces) = _source(html), _fonts()
        sheets = [faces, _sheet(FOLDER / "a4.css"), _sheet(own_styles)]
        return bytes(source.write_pdf(stylesheets=sheets, font_config=fonts))


def styles_for(kind: str) -> dict[str, Any]:
    fonts, faces = _fonts()
    sheet = _sheet(FOLDER / ("nameplate.css" if kind == "nameplate" else "a4.css"))
    return {"stylesheets": [faces, sheet], "font_config": fonts}


def _source(html: str) -> Any:
    """It can fetch nothing but what it holds."""
    weasyprint = _weasyprint()
    return weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols={"data"}))


def _results(content: Content) -> Any:
    now, results = datetime.datetime.now(datetime.UTC), io.BytesIO(embedded.results_json(content))
    return _weasyprint().Attachment(
        file_obj=results,
        name=embedded.NAME,
        description="Results",
        relationship="Data",
        created=now,
        modified=now,
    )


def _list_files_once(document: Any, pdf: Any) -> None:
    """WeasyPrint names each associated file twice."""
    if files := pdf.catalog.get("AF"):
        files[:] = dict.fromkeys(files)


def _weasyprint() -> Any:
    try:
        import weasyprint
    except OSError as error:
        raise PrintError(
            lambda: _(
                "Documents cannot be printed because the Pango library is missing from the server. "
                "Ask its administrator to install it."
            )
        ) from error
    return weasyprint


@cache
def _fonts() -> tuple[Any, Any]:
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    bold.install()
    fonts = FontConfiguration()
    atexit.register(_fonts.cache_clear)  # any later, it can no longer remove its temporary files
    first, second = (path.as_uri() for path in font_files())
    # Noto Sans SC sets the apostrophe, the raised dot and the root sign a full em wide, which breaks up text.
    rules = f"""
        @font-face {{ font-family: "Document"; src: url("{first}") }}
        @font-face {{ font-family: "Document Extra"; src: url("{second}") }}
        @font-face {{
            font-family: "Document Marks"; src: url("{second}"); unicode-range: U+B7, U+2019, U+221A
        }}
    """
    return fonts, CSS(string=rules, font_config=fonts, url_fetcher=URLFetcher(allowed_protocols={"file"}))


@cache
def _sheet(path: Path) -> Any:
    return _weasyprint().CSS(string=path.read_text(encoding="utf-8"))
