"""A shell test with gas in place of water (5.4)."""

from lims.standards.checks import Check, Status, holds, within
from lims.standards.fields import Choice, Option, YesNo
from lims.standards.text import Text

GASES = ("air", "nitrogen", "gas")
SHELL_MEDIUM = Choice(
    Text("Test fluid", "试验介质", "Fluide d’essai"),
    {
        "water": Option(Text("Water", "水", "Eau")),
        "liquid": Option(Text("Another liquid", "其他液体", "Autre liquide"), ("液体", "liquide")),
        "air": Option(Text("Air", "空气", "Air")),
        "nitrogen": Option(Text("Nitrogen", "氮气", "Azote"), ("N2",)),
        "gas": Option(Text("Another gas", "其他气体", "Autre gaz"), ("气体", "gaz")),
    },
)
GAS_REASON = Choice(
    Text("Reason for testing with gas", "采用气压试验的理由", "Motif de l’épreuve pneumatique"),
    {
        "cannot-be-filled": Option(
            Text(
                "It cannot be filled with liquid", "无法充满液体", "Elle ne peut pas être remplie de liquide"
            )
        ),
        "must-stay-dry": Option(
            Text(
                "Its service allows no trace of water",
                "使用工况不允许残留水分",
                "Son service exclut toute eau",
            )
        ),
    },
)
AGREED = YesNo(Text("The parties agree to gas", "各方同意气压试验", "Accord des parties pour le gaz"))

_NONE = Text("none recorded", "未记录", "rien de consigné")
_A_REASON = Text(
    "one of the two that the clause allows", "该条允许的两种理由之一", "l’un des deux motifs admis"
)
_YES = Text("yes", "是", "oui")
_STORED_ENERGY = Text(
    "Gas stores far more energy than water: keep it from passing the test pressure.",
    "气体储能远大于水，应防止压力超过试验压力。",
    "Un gaz emmagasine bien plus d’énergie que l’eau : ne dépassez pas la pression d’épreuve.",
)


def permission(reason: str | None, agreed: bool | None) -> list[Check]:
    given = GAS_REASON.options[reason].label if reason else _NONE
    answer = _YES if agreed else _NONE
    return [
        holds(
            "5.4.1", GAS_REASON.label, bool(reason), found=given, required=_A_REASON, otherwise=Status.INVALID
        ),
        holds("5.4.1", AGREED.label, bool(agreed), found=answer, required=_YES, otherwise=Status.INVALID),
    ]


def overshoot(subject: Text, highest: float, required: float) -> Check:
    return within(
        "5.4.3", subject, highest, "bar", high=required, otherwise=Status.DEVIATION, advice=_STORED_ENERGY
    )
