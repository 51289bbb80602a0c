from django.urls import reverse

from tests.languages.readers import text_of
from tests.printing import print_quickly
from tests.safety import SafetyBench


def test_a_capacity_certificate_is_a_kind_of_its_own_and_names_its_valves(lab, browse, monkeypatch):
    print_quickly(monkeypatch)
    capacity = SafetyBench(lab).issued()["type-certificate"]
    plain = lab.issued(lab.plan(kind="type"))["type-certificate"]
    client = browse(lab.manager)
    capacities, plains = (
        text_of(client.get(reverse("documents", query={"kind": kind})))
        for kind in ("capacity-certificate", "type-certificate")
    )
    assert f"{capacity.number} Capacity certificate SV-1, SV-2" in capacities
    assert plain.number in plains
    assert plain.number not in capacities and capacity.number not in plains
