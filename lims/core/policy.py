"""The content security policy of every response."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]

_NOTHING = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"
_PAGE = (
    f"{_NOTHING}; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; manifest-src 'self'; form-action 'self'"
)
_DATA = f"{_NOTHING}; form-action 'none'; sandbox"
_BY_TYPE = {
    "text/html": _PAGE,
    "image/svg+xml": f"{_DATA}; style-src 'unsafe-inline'; img-src data:",  # a plot styles each of its lines
    # A browser's own viewer is a plug-in, which a sandbox would shut out.
    "application/pdf": f"{_NOTHING}; form-action 'none'; object-src 'self'; style-src 'unsafe-inline'",
}


def content_security(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code == 304:
            return response  # the browser keeps the policy of its copy, whose type is not known here
        is_download = response.get("Content-Disposition", "").startswith("attachment")
        media_type = response.get("Content-Type", "").partition(";")[0]
        response.setdefault(
            "Content-Security-Policy", _DATA if is_download else _BY_TYPE.get(media_type, _DATA)
        )
        return response

    return middleware
