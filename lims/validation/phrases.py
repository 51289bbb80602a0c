"""The fixed wording of the validation report."""

from lims.standards.text import Text

TITLE = Text(
    "Valve LIMS: software validation report",
    "Valve LIMS 软件确认报告",
    "Valve LIMS : rapport de validation du logiciel",
)
SCOPE = Text(
    "Each case is read and reduced by the same code as a laboratory’s own files. Its expected values come "
    "from a standard’s tables, a published example, or working that does not use that code, as its origin "
    "says. Readings are simulated. Tolerances are relative. The report covers calculations and verdicts for "
    "these cases only: not instruments, records, permissions or documents.",
    "各算例的读取和计算所用代码与处理实验室自有文件的代码相同。预期值取自标准中的表格、公开的示例，"
    "或不使用该代码的独立计算，见各算例的来源。读数为模拟值，允差为相对值。"
    "本报告仅涵盖这些算例的计算和判定，不涉及仪器、记录、权限或文件。",
    "Chaque cas est lu et dépouillé par le même code que les fichiers du laboratoire. Ses valeurs attendues "
    "viennent des tableaux d’une norme, d’un exemple publié ou d’un calcul fait sans ce code, comme "
    "l’indique son origine. Les relevés sont simulés, les tolérances sont relatives, et les nombres gardent "
    "le point décimal des données d’entrée. Le rapport ne couvre que les calculs et les verdicts de ces "
    "cas : ni les instruments, ni les enregistrements, ni les droits, ni les documents.",
)
ALL_AGREE = Text(
    "All {cases} reference cases agree.",
    "{cases} 个参考算例全部一致。",
    "Les {cases} cas de référence concordent.",
)
SOME_DIFFER = Text(
    "NOT VALIDATED: this copy disagrees with {count} of {cases} reference cases.",
    "未通过确认：{cases} 个参考算例中有 {count} 个与本软件的结果不一致。",
    "NON VALIDÉ : cette copie s’écarte de {count} des {cases} cas de référence.",
)
UNTRIED = Text(
    "NOT VALIDATED: there is no reference case for {names}.",
    "未通过确认：{names} 没有参考算例。",
    "NON VALIDÉ : il n’y a aucun cas de référence pour {names}.",
)

VERSION = Text("Valve LIMS version", "Valve LIMS 版本", "Version de Valve LIMS")
CODE = Text("SHA-256 of the calculating code", "计算代码的 SHA-256", "SHA-256 du code de calcul")
PLATFORM = Text("Platform", "运行平台", "Plateforme")
DATE = Text("Date", "日期", "Date")
LABORATORY = Text("Laboratory", "实验室", "Laboratoire")
REVIEWER = Text("Reviewed by", "审核人", "Vérifié par")
SIGNATURE = Text("Signature", "签名", "Signature")
END = Text("End of report.", "报告结束。", "Fin du rapport.")

SUMMARY = Text("Summary", "汇总", "Synthèse")
NAME = Text("Name", "标识", "Nom")
SUBJECT = Text("Title", "名称", "Titre")
STANDARD = Text("Standard", "标准", "Norme")
CASES = Text("Cases", "算例数", "Cas")
RESULT = Text("Result", "结果", "Résultat")

HEADING = Text(
    "{title} ({name}, version {version})",
    "{title}（{name}，版本 {version}）",
    "{title} ({name}, version {version})",
)
CASE = Text("Case and origin", "算例及来源", "Cas et origine")
COMPARED = Text("Compared", "比较项", "Comparé")
EXPECTED = Text("Expected", "预期", "Attendu")
FOUND = Text("Found", "实得", "Obtenu")
TOLERANCE = Text("Tolerance", "允差", "Tolérance")
INPUT = Text("Input", "输入", "Données d’entrée")
EXACT = Text("exact", "完全相同", "exact")
MISSING = Text("missing", "缺失", "absent")
AGREES = Text("agrees", "一致", "concorde")
DIFFERS = Text("differs", "不一致", "diffère")

# The words of a comparison. A value keeps the name that it has in files and in the API.
TERMS = {
    term.en: term
    for term in (
        Text("verdict", "结论", "verdict"),
        Text("cause", "原因", "cause"),
        Text("checks not met", "未满足的判定项目", "vérifications non satisfaites"),
        Text("marked near a limit", "标注为接近限值", "marqué près d’une limite"),
        Text("pass", "合格", "conforme"),
        Text("fail", "不合格", "non conforme"),
        Text("invalid", "无效", "non valable"),
        Text("deviation", "偏离", "écart"),
        Text("measured", "已测", "mesuré"),
        Text("refused", "拒绝", "refusé"),
        Text("none", "无", "aucun"),
    )
}
