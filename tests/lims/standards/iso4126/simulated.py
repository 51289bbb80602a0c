"""The example range, and a bench that gives sound readings for any item of its plans.

The flows come from the ideal nozzle equation in SI units, not from the code under test.
"""

import json
import math
from dataclasses import replace
from pathlib import Path

from lims.readings.parameters.given import read_parameters
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.fields import fields_of
from lims.standards.iso4126.options import Options
from lims.standards.iso4126.programme import PROGRAMME
from lims.standards.programme import Brief, Finding, Sample
from lims.standards.safety_valve import SafetySample, SafetyValve
from tests.lims.readings.bench import observe_text
from tests.lims.standards.outcome import Outcome

EXAMPLES = Path(__file__).parents[4] / "examples" / "iso4126"
DECLARED = json.loads((EXAMPLES / "range.json").read_text("utf-8"))
RANGE = SafetyValve(**read_parameters(fields_of(SafetyValve), DECLARED))
KD = 0.78


def brief_for(valve=RANGE, at_hand=None, **options):
    sizes = at_hand or [each.size for each in valve.sizes]
    samples = [
        Sample(number=f"V{size:g}", serial=f"SN{size:g}", declared=SafetySample(size=size)) for size in sizes
    ]
    options = Options(**{"fluid_source": "Receiver"} | options)
    return Brief(is_type_test=True, valve=valve, options=options, samples=samples)


def with_sizes(*sizes):
    return replace(RANGE, sizes=tuple(RANGE.size_of(size) for size in sizes))


def ideal_flow(medium, p1, area):
    """In kg/h at 20 °C, from bar absolute and mm2."""
    if medium == "water":
        return 3600 * area * 1e-6 * math.sqrt(2 * (p1 - 1.01325) * 1e5 * 998.2)
    z = 1 - 0.00033 * p1  # air, to 30 bar
    return 3600 * area * 1e-6 * p1 * 1e5 * math.sqrt(1.4 * (2 / 2.4) ** 6 / (z * 287.05 * 293.15))


def readings_for(item, valve=RANGE, *, kd=KD, lift=1.0):
    """`lift` is a share of the declared one."""
    size, pressure = (
        valve.size_of(float(item.parameters["size"])),
        float(item.parameters["set_pressure"].split()[0]),
    )
    if item.method == "iso4126.operating":
        rows = [
            f"{pressure * late:.3f},{pressure * late * 0.95:.3f},{size.lift * lift * high:.2f},ok"
            for late, high in ((1.005, 1.01), (0.998, 0.99), (1.002, 1))
        ]
        return "\n".join(["opening_pressure [bar],reseat_pressure [bar],lift [mm],behaviour", *rows])
    p1 = pressure * 1.09 + 1.01325
    full = kd * ideal_flow(item.parameters["medium"], p1, size.area)
    shares = ((0.5, 0.6), (0.75, 0.85), (1.0, 1)) if item.parameters["lift_varied"] == "yes" else ((1, 1),)
    rows = [f"{p1:.4f},20,{full * flow:.1f},{size.lift * lift * high:.3f}" for high, flow in shares]
    return "\n".join(["p1 [bar abs],t1 [°C],w [kg/h],lift [mm]", *rows])


def finding_for(item, valve=RANGE, *, run="R1", rings="4 notches down", **faults):
    method = registry.method(item.method)
    given = (
        DECLARED
        | {"fluid_class": valve.fluid_class, "rings": rings, "setting_touched": "no"}
        | dict(item.parameters)
    )
    given = {name: text for name, text in given.items() if name in method.parameter_fields}
    record = reduce(method, observe_text(method, readings_for(item, valve, **faults)), given)
    return Finding(test=item.test, sample=item.sample, run=run, record=json.loads(json.dumps(record)))


def findings_for(brief, faults=None):
    """`faults` are by item key."""
    return [
        finding_for(item, brief.valve, run=f"R{number}", **(faults or {}).get(item.key, {}))
        for number, item in enumerate(PROGRAMME.propose(brief).items, 1)
    ]


def combined(name, brief, findings):
    combination = next(each for each in PROGRAMME.combinations if each.name == f"iso4126.{name}")
    result = combination.combine(brief, findings)
    return result and Outcome(combination, result)
