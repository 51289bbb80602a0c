import hashlib
import json
from decimal import Decimal


def digest(content: object) -> str:
    """The SHA-256 of JSON, the same after a stay in any database."""
    return hashlib.sha256(json.dumps(_canonical(content), sort_keys=True, default=str).encode()).hexdigest()


def _canonical(value: object) -> object:
    """PostgreSQL gives 1e22 back as an integer, and -0.0 as 0.0."""
    if isinstance(value, dict):
        return {str(key): each if type(each) is str else _canonical(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_canonical(inner) for inner in value]
    if isinstance(value, float) and value.is_integer():
        return int(Decimal(str(value)))
    return value
