import hashlib
import json


def digest(content: object) -> str:
    """The SHA-256 of JSON, whatever order a database gives its keys in."""
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()
