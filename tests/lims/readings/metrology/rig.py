"""Short ways to reduce typed readings with instruments."""

import json

from lims.readings.metrology.gauge import Gauge, Point
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.text import localised
from tests.lims.readings.bench import observe_text

RATED = {"rated_kv": "63", "fl": "0.9"}
DP, Q = (40, 65, 95), (40.56, 51.91, 62.63)
OPERATING = {"set_pressure": "10 bar", "medium": "air", "flow_diameter": "20 mm", "blowdown": "adjustable"}
CLASS_IV = RATED | {"leakage_class": "IV", "medium": "water"}


def gauge(unit, tag="G-1", points=(), **figures):
    return Gauge(key=tag, tag=tag, unit=unit, points=tuple(Point(*point) for point in points), **figures)


def flow_csv(dp=DP, q=Q, travel=(100, 100, 100)):
    rows = [f"{each[0]},480,{each[1]},20,{each[2]}" for each in zip(travel, dp, q, strict=True)]
    return "\n".join(["travel %,p1 kPa abs,dp kPa,t1 °C,q m3/h", *rows])


def lifts_csv(*openings):
    rows = [f"{opening},{opening - 0.5:.3f},5,ok" for opening in openings]
    return "\n".join(["opening_pressure bar,reseat_pressure bar,lift mm,behaviour", *rows])


def read(name, text):
    method = registry.method(name)
    return method, observe_text(method, text)


def reduced(name, text, given, **options):
    return localised(json.loads(json.dumps(reduce(*read(name, text), given, **options), allow_nan=False)))


def budget(figure):
    return {line["source"]: line["contribution"] for line in figure["budget"]}
