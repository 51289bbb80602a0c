import segno
from django import template

register = template.Library()


@register.simple_tag(takes_context=True)
def qr_code(context: template.Context, path: str) -> str:
    # Any mask is valid, and choosing the best would take most of the time over a batch's labels.
    code = segno.make(context["request"].build_absolute_uri(path), error="m", micro=False, mask=2)
    return code.svg_data_uri(border=2)
