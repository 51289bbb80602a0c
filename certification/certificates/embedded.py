"""The results that an issued PDF carries as JSON."""

import json

from certification.certificates.content import Content

NAME = "results.json"
# Certificates and plates travel on to the manufacturer's customers, so only the report holds every run.
_OF_ANY_DOCUMENT = (
    *("format", "kind", "number", "issued_on", "fictional"),
    *("verify_url", "audit_head", "replaces", "related"),
    *("laboratory", "manufacturer", "body", "standard", "decision_rule", "model", "product", "declared"),
    *("verdict", "scope", "capacities", "marking", "supplied", "packed"),
)
_OF_AN_ITEM = ("key", "title", "clause", "state", "checks")


def results_json(content: Content) -> bytes:
    results: dict[str, object] = dict(content)
    if content["kind"] != "test-report":
        results = {name: results[name] for name in _OF_ANY_DOCUMENT if name in results}
        results["tested"] = [
            {
                "valve": {"serial": tested["valve"]["serial"]},
                "verdict": tested["verdict"],
                "items": [{name: dict(item)[name] for name in _OF_AN_ITEM} for item in tested["items"]],
            }
            for tested in content["tested"]
        ]
    return json.dumps(results, ensure_ascii=False).encode()
