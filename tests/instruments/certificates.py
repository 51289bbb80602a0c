"""Small made-up digital calibration certificates."""

from django.core.files.base import ContentFile

KELVIN, CELSIUS = r"\kelvin", r"\degreecelsius"
PASCAL = r"\kilogram\metre\tothe{-1}\second\tothe{-2}"


def tag(name, *parts, ref_type=""):
    attribute = f' refType="{ref_type}"' if ref_type else ""
    return f"<{name}{attribute}>{''.join(parts)}</{name}>"


def named(name):
    return f'<name><content lang="de">Anders</content><content lang="en">{name}</content></name>'


def values(figures, unit, uncertainty="", k="2"):
    stated = tag("si:uncertaintyXMLList", uncertainty) + tag("si:coverageFactorXMLList", k)
    parts = tag("si:valueXMLList", figures), tag("si:unitXMLList", unit)
    return tag("si:realListXMLList", *parts, tag("si:expandedUncXMLList", stated) if uncertainty else "")


def real(figure, unit, uncertainty=""):
    stated = tag("si:expandedUnc", tag("si:uncertainty", uncertainty), tag("si:coverageFactor", "2"))
    return tag("si:real", tag("si:value", figure), tag("si:unit", unit), stated if uncertainty else "")


def hybrid(celsius):
    kelvin = " ".join(f"{float(each) + 273.15:.3f}" for each in celsius.split())
    return tag("si:hybrid", values(kelvin, KELVIN), values(celsius, CELSIUS))


def table(reference, indicated, error):
    nominal = tag("measurementMetaData", tag("metaData", tag("data", tag("quantity", hybrid("1 2 3")))))
    return tag(
        "list",
        tag("quantity", named("Reference"), reference, nominal, ref_type="basic_referenceValue"),
        tag("quantity", named("Shown"), indicated, ref_type="basic_measuredValue"),
        tag("quantity", named("Error"), error, ref_type="basic_measurementError"),
    )


def certificate(*results, before="", due="2099-03-01"):
    adjustment = tag("influenceCondition", tag("status", "beforeAdjustment"), tag("data", before))
    ambient = tag("influenceCondition", tag("data", tag("quantity", real("295", KELVIN))))
    administrative = tag(
        "administrativeData",
        tag("coreData", tag("uniqueIdentifier", "DCC-7"), tag("endPerformanceDate", "2024-03-01")),
        tag("items", tag("item", tag("identifications", tag("identification", tag("value", "S-1"))))),
        tag("calibrationLaboratory", tag("contact", named("Made-up Metrology"))),
        tag("statements", tag("statement", tag("date", due), ref_type="basic_recalibration") if due else ""),
    )
    measured = tag(
        "measurementResult",
        tag("influenceConditions", ambient, adjustment if before else ""),
        tag("results", *(tag("result", named("Result"), tag("data", each)) for each in results)),
    )
    text = (
        '<digitalCalibrationCertificate xmlns="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">'
        f"{administrative}{tag('measurementResults', measured)}</digitalCalibrationCertificate>"
    )
    return ContentFile(text.encode(), "certificate.xml")


GOOD = table(hybrid("0 50 100"), hybrid("0.02 50.04 99.97"), values("0.02 0.04 -0.03", KELVIN, "0.05"))
BAD = table(hybrid("0 50 100"), hybrid("0.1 50.3 100.6"), values("0.1 0.3 0.6", KELVIN, "0.07 0.08 0.09"))


def typical():
    return certificate(GOOD)


def adjusted():
    return certificate(GOOD, before=BAD)


def untyped():
    """Each column is a list of single values, and nothing says which is which."""

    def column(name, unit, *cells):
        return tag("list", named(name), *(tag("quantity", real(value, unit, u)) for value, u in cells))

    applied = column("applied", PASCAL, ("1.0e+05", "30"), ("5.0e+05", "60"))
    shown = column("shown", PASCAL, ("1.001e+05", "40"), ("5.004e+05", "80"))
    relative = column("relative error", r"\one", ("0.001", "0.0006"), ("0.0008", "0.0003"))
    return certificate(applied + shown + relative, due="")
