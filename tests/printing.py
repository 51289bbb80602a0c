"""Stand-ins for the slow part of printing."""

import io

import pypdf

_RENDERING = "certification.certificates.rendering"


def print_quickly(patch):
    """The PDF is its number alone, and is not signed."""
    patch.setattr(f"{_RENDERING}.render_pdf", lambda content, read: f"%PDF {_name(content)}".encode())
    patch.setattr(f"{_RENDERING}.sign_pdf", lambda pdf, key, job: pdf)


def print_blank(patch):
    """The PDF is an empty page, and is really signed."""
    patch.setattr(f"{_RENDERING}.render_pdf", lambda content, read: blank_pdf(_name(content)))


def blank_pdf(title):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.add_metadata({"/Title": title})
    writer.write(file)
    return file.getvalue()


def _name(content):
    return content["number"] or "draft"
