import html
import re

from certification.certificates.printing.markup import document_html
from certification.certificates.printing.pictures import Pictures


def words_of(content):
    """What a document says, without printing it."""
    body = document_html(content, Pictures()).split("</head>")[1]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split()).replace(" :", ":")
