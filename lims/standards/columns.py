"""Columns and parameters that many methods share."""

from lims.standards.fields import Number, Quantity, YesNo
from lims.standards.text import Text

STANDARD_BAROMETER = 101.325  # kPa

TRAVEL = Number(
    Text("Travel", "行程", "Course"),
    Quantity.TRAVEL,
    "%",
    aliases=("stroke", "opening", "relative travel", "开度", "相对行程", "ouverture"),
)
P1 = Number(
    Text("Inlet pressure", "阀前压力", "Pression amont"),
    Quantity.ABSOLUTE_PRESSURE,
    "kPa",
    aliases=("upstream pressure", "入口压力", "进口压力", "pression d'entrée"),
    above=0,
)
P2 = Number(
    Text("Outlet pressure", "阀后压力", "Pression aval"),
    Quantity.ABSOLUTE_PRESSURE,
    "kPa",
    aliases=("downstream pressure", "出口压力", "pression de sortie"),
    above=0,
)
DP = Number(
    Text("Differential pressure", "压差", "Pression différentielle"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    aliases=("Δp", "delta p", "differential", "pressure drop", "差压", "试验压差", "perte de charge"),
    above=0,
)
T1 = Number(
    Text("Temperature", "温度", "Température"),
    Quantity.TEMPERATURE,
    "°C",
    aliases=("t", "temp", "inlet temperature", "water temperature", "水温", "介质温度", "入口温度"),
    above=-273.15,
)
LIQUID_FLOW = Number(
    Text("Flow", "流量", "Débit"),
    Quantity.LIQUID_FLOW,
    "m3/h",
    aliases=("flow rate", "volume flow", "体积流量", "débit volumique"),
    at_least=0,
)
TEST_PRESSURE = Number(
    Text("Test pressure", "试验压力", "Pression d’essai"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    aliases=("压力", "pression"),
    at_least=0,
)
DURATION = Number(
    Text("Duration", "持续时间", "Durée"),
    Quantity.TIME,
    "min",
    aliases=("time", "hold time", "holding time", "时间", "保压时间", "temps", "temps de maintien"),
    above=0,
)
LEAK_SEEN = YesNo(
    Text("Leak seen", "是否渗漏", "Fuite constatée"),
    aliases=("leak", "leaking", "渗漏", "泄漏", "是否泄漏", "有无泄漏", "有无渗漏", "fuite"),
)
BAROMETER = Number(
    Text("Barometer", "大气压", "Pression barométrique"),
    Quantity.FLUID_PRESSURE,
    "kPa",
    aliases=("atmospheric pressure", "barometric pressure", "大气压力", "pression atmosphérique"),
    help=Text(
        "Left empty, 101.325 kPa is used and recorded.",
        "不填则按 101.325 kPa 计并记录。",
        "À défaut, 101,325 kPa est utilisé et consigné.",
    ),
    # From above the highest summit to the bottom of the deepest mine.
    at_least=30,
    at_most=160,
)
DENSITY = Number(Text("Density", "密度", "Masse volumique"), Quantity.DENSITY, "kg/m3", above=0)
