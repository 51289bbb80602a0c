from typing import Any

from django import template

from certification.demo.accounts import ACCOUNTS, PASSWORD
from lims.accounts.models import Organisation

register = template.Library()


@register.inclusion_tag("accounts/demo_accounts.html")
def demo_accounts() -> dict[str, Any]:
    is_demo = Organisation.objects.filter(fictional=True).exists()
    return {"accounts": ACCOUNTS, "password": PASSWORD} if is_demo else {}
