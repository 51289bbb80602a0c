"""The fixed wording of documents. Templates reach it as `say`."""

from lims.standards.text import Text

KINDS = {
    "test-report": Text("Test report", "试验报告", "Rapport d’essai"),
    "type-certificate": Text("Type-test certificate", "型式试验证书", "Certificat d’essai de type"),
    "capacity-certificate": Text("Capacity certificate", "排量证书", "Certificat de débit"),
    "conformity": Text("Certificate of conformity", "产品合格证", "Certificat de conformité"),
    "quality": Text("Quality certificate", "产品质量证明书", "Certificat de qualité"),
    "packing-list": Text("Packing list", "装箱单", "Liste de colisage"),
    "nameplate": Text("Nameplate", "铭牌", "Plaque signalétique"),
}
# Of a check, a run, an item or a valve.
STATES = {
    "pass": Text("Pass", "合格", "Conforme"),
    "fail": Text("Fail", "不合格", "Non conforme"),
    "invalid": Text("Invalid", "无效", "Non valable"),
    "deviation": Text("Deviation", "偏离", "Écart"),
    "measured": Text("Measured", "已测", "Mesuré"),
    "exempt": Text("Exempt", "免试", "Exempté"),
    "waived": Text("Waived", "豁免", "Dérogation"),
    "open": Text("Open", "未完成", "En attente"),
    "reducing": Text("Pending", "计算中", "En calcul"),
    "": Text("No result", "无结果", "Sans résultat"),
}
STANDINGS = {
    "decisive": Text("Decisive", "判定依据", "Déterminant"),
    "repeated": Text("Repeated", "已复试", "Répété"),
    "corrected": Text("Corrected", "已更正", "Corrigé"),
    "voided": Text("Voided", "已作废", "Annulé"),
}
STEPS = {
    "plan": Text("Plan approved by", "方案批准人", "Plan approuvé par"),
    "tested": Text("Tested by", "试验人", "Réalisé par"),
    "review": Text("Reviewed by", "审核人", "Vérifié par"),
    "results": Text("Results approved by", "结果批准人", "Résultats approuvés par"),
    "issued": Text("Issued by", "签发人", "Émis par"),
}

# Every page
NUMBER = Text("No.", "编号", "N°")
PAGE = Text("Page {page} of {pages}", "第 {page} 页 共 {pages} 页", "Page {page} sur {pages}")
END = Text("End of document", "以下空白", "Fin du document")
DRAFT = Text("DRAFT", "草稿", "PROJET")
NOT_ISSUED = Text("Not issued, not valid", "未签发，无效", "Non émis, non valable")
FICTIONAL = Text(
    "Fictional firms, simulated readings", "单位均属虚构，读数为模拟", "Sociétés fictives, relevés simulés"
)

# Particulars
CUSTOMER = Text("Customer, manufacturer", "委托方、制造厂", "Client et fabricant")
MANUFACTURER = Text("Manufacturer", "制造厂", "Fabricant")
BODY = Text("Certification body", "认证机构", "Organisme de certification")
PRODUCT = Text("Product", "产品名称", "Produit")
MODEL = Text("Model", "型号", "Modèle")
SERIAL = Text("Serial no.", "出厂编号", "N° de série")
SPECIMEN = Text("Specimen no.", "样品编号", "N° d’échantillon")
ORDER = Text("Order", "订单号", "Commande")
CONDITION = Text("Condition on receipt", "样品状态", "État à la réception")
STANDARD = Text("Standard", "依据标准", "Norme")
CATEGORY = Text("Kind of test", "试验类别", "Nature de l’essai")
TYPE_TEST = Text("Type test", "型式试验", "Essai de type")
FACTORY_TEST = Text("Factory test", "出厂检验", "Essai en usine")
CAMPAIGN = Text("Campaign", "任务编号", "Campagne")
PLACE = Text("Place of test", "试验地点", "Lieu de l’essai")
RECEIVED_ON = Text("Received", "收样日期", "Reçu le")
TESTED_ON = Text("Tested", "试验日期", "Date d’essai")
ISSUED_ON = Text("Issued", "签发日期", "Émis le")
RELATED = Text("Related documents", "相关文件", "Documents liés")
DECLARED = Text("Data supplied by the customer", "客户提供的数据", "Données fournies par le client")
RATINGS = Text("Declared ratings", "客户标称规格", "Valeurs déclarées")
LEAKAGE_CLASS = Text("Leakage class {value}", "泄漏等级 {value}", "Classe de fuite {value}")
VALVES_TESTED = Text("Valves tested", "受试样品", "Appareils essayés")

# Conclusions
CONCLUSIONS = {
    "pass": Text(
        "The valve meets the requirements of {standard} in the items tested.",
        "该阀门所检项目符合 {standard} 的要求。",
        "L’appareil satisfait aux exigences de la norme {standard} pour les points essayés.",
    ),
    "fail": Text(
        "The valve FAILED. It does not meet the requirements of {standard}.",
        "该阀门不合格，不符合 {standard} 的要求。",
        "L’appareil est NON CONFORME aux exigences de la norme {standard}.",
    ),
    "measured": Text(
        "The figures were measured to {standard}. No requirement on the valve was judged.",
        "所列数值按 {standard} 测得，未对阀门作合格判定。",
        "Les valeurs ont été mesurées selon {standard}. Aucune exigence sur l’appareil n’a été jugée.",
    ),
    "open": Text(
        "Testing to {standard} is not complete. No conclusion can be drawn yet.",
        "按 {standard} 进行的试验尚未完成，暂无结论。",
        "Les essais selon {standard} ne sont pas terminés. Aucune conclusion n’est possible.",
    ),
}
TYPE_PASSED = Text(
    "The valves named here were type tested, and meet the requirements of {standard} in the items tested.",
    "本证书所列样品经型式试验，所检项目符合 {standard} 的要求。",
    "Les appareils désignés ont subi l’essai de type et satisfont à la norme {standard} "
    "pour les points essayés.",
)
CONCLUSIONS_OF_SEVERAL = CONCLUSIONS | {
    "pass": Text(
        "The valves meet the requirements of {standard} in the items tested.",
        "所列样品的所检项目符合 {standard} 的要求。",
        "Les appareils satisfont aux exigences de la norme {standard} pour les points essayés.",
    ),
    "fail": Text(
        "The type test FAILED. The valves do not meet the requirements of {standard}.",
        "型式试验不合格，样品不符合 {standard} 的要求。",
        "L’essai de type est NON CONFORME aux exigences de la norme {standard}.",
    ),
}
FAILED_ITEMS = Text("Failed: {items}.", "不合格项目：{items}。", "Non conforme : {items}.")
WAIVED_ITEMS = Text("Waived: {items}.", "豁免项目：{items}。", "Dérogation : {items}.")
WAIVED_BY_BODY = Text(
    "The body waived {count} of the tests, as listed under its decisions.",
    "认证机构豁免了 {count} 项试验，见“认证机构的决定”。",
    "L’organisme a dispensé de {count} essai(s), énumérés dans ses décisions.",
)
WITH_AGREED_LIMITS = Text(
    "Agreed limits replace some of the standard’s.",
    "部分限值按协议执行，代替标准规定。",
    "Des limites convenues remplacent certaines de celles de la norme.",
)
BODY_APPROVED = Text(
    "{body} approved the results on {day}.",
    "试验结果已于 {day} 由{body}批准。",
    "{body} a approuvé les résultats le {day}.",
)

# Results
SUMMARY = Text("Summary of results", "试验结果汇总", "Synthèse des résultats")
ITEM = Text("Item", "项目", "Point contrôlé")
CLAUSE = Text("Clause", "条款", "Article")
FOUND = Text("Result", "实测结果", "Résultat")
LIMIT = Text("Requirement", "要求", "Exigence")
VERDICT = Text("Verdict", "判定", "Verdict")
CLOSEST = Text(
    "Of several checks, the one nearest its limit",
    "多项中最接近限值者",
    "Le contrôle le plus proche de sa limite",
)
ALL_MET = Text("All {count} met", "{count} 项均符合", "{count} sur {count} conformes")
FAILED_BEFORE = Text("Also failed in run {runs}", "试验 {runs} 曾不合格", "Échec aussi à l’essai {runs}")
FAILED_EARLIER = Text("Failed earlier in run {runs}", "曾在试验 {runs} 中不合格", "Échec antérieur : {runs}")
WAIVER = Text("Reason for waiver", "豁免理由", "Motif de la dérogation")
DEVIATED = Text("Deviation from clause {clauses}", "偏离条款 {clauses}", "Écart à l’article {clauses}")
AGREED = Text("Agreed limits", "协议限值", "Limites convenues")
AGREEMENT = Text("Agreed in", "协议依据", "Convenu dans")

# Runs
DETAILS = Text("Tests in detail", "试验详情", "Détail des essais")
RUN = Text("Run", "试验编号", "Essai")
METHOD = Text("Method", "试验方法", "Méthode")
AMBIENT = Text("Ambient conditions", "环境条件", "Conditions ambiantes")
PROCEDURE = Text("Procedure", "试验规程", "Procédure")
EXAMPLE = Text(
    "Example procedure, whose criteria are not the standard’s",
    "示例规程，其判据并非标准规定",
    "Procédure d’exemple, dont les critères ne sont pas ceux de la norme",
)
REPEATS = Text("Repeats run {run}", "系 {run} 的复试", "Répète l’essai {run}")
CORRECTS = Text("Corrects run {run}", "系 {run} 的更正", "Corrige l’essai {run}")
REPEATED_BY = Text("Repeated as {run}", "复试见 {run}", "Répété par {run}")
CORRECTED_BY = Text("Corrected by {run}", "更正见 {run}", "Corrigé par {run}")
OBSERVED = Text("Observed readings", "原始读数", "Relevés")
STRETCHES = Text("Stretches of the logger’s file", "记录文件的取值区段", "Plages de l’enregistrement")
FROM = Text("From", "起点", "Début")
TO = Text("To", "终点", "Fin")
SAMPLES = Text("Samples", "采样点数", "Échantillons")
SCATTER_OF = Text("{what}, scatter", "{what}离散度", "{what}, dispersion")
MEANS_OF_STRETCHES = Text(
    "A logged reading is the mean of its stretch, and the scatter is the samples’ standard deviation.",
    "记录的读数为所在区段的平均值；离散度为采样值的标准偏差。",
    "Un relevé enregistré est la moyenne de sa plage, et la dispersion est l’écart-type des échantillons.",
)
LIFTS_AS_STRETCHES = Text(
    "Each stretch runs from an opening to its reseating.",
    "每个区段自开启起，至回座止。",
    "Chaque plage va d’une ouverture à sa refermeture.",
)
VALUES = Text("Values", "结果值", "Valeurs")
VALUE = Text("Result", "数值", "Résultat")  # in Chinese, FOUND would call a required figure measured
POINTS = Text("Results by point", "各点结果", "Résultats par point")
CHECKS = Text("Checks", "判定项目", "Vérifications")
CONDITIONS_MET = Text(
    "Test conditions checked and met: clause {clauses}",
    "试验条件经核查符合条款 {clauses}",
    "Conditions d’essai vérifiées et remplies : article {clauses}",
)
DEVIATION_REASON = Text("Reason for deviation", "偏离原因", "Motif de l’écart")
NOTES = Text("Notes", "备注", "Remarques")
ON_FILE = Text("Attachment on file", "存档附件", "Pièce archivée")
HISTORY = Text(
    "Repeated, corrected and voided runs", "复试、更正与作废记录", "Essais répétés, corrigés et annulés"
)
NO_HISTORY = Text(
    "No run was repeated, corrected or voided.",
    "无复试、更正或作废的试验。",
    "Aucun essai n’a été répété, corrigé ou annulé.",
)
FAILURES = Text("Failures on record", "不合格记录", "Échecs enregistrés")
STANDING = Text("Standing and reason", "状态及原因", "Statut et motif")
BREACH = Text(
    "{subject}: {found}; clause {clause} requires {limit}",
    "{subject}：{found}；条款 {clause} 要求 {limit}",
    "{subject} : {found} ; l’article {clause} exige {limit}",
)
DEVIATES = Text(
    "Deviation from clause {clause}. {subject}: {found}, against {limit}",
    "偏离条款 {clause}。{subject}：{found}，应为 {limit}",
    "Écart à l’article {clause}. {subject} : {found}, pour {limit}",
)
EARLIER_PLAN = Text("Failed under an earlier plan", "按先前方案判为不合格", "Échec selon un plan antérieur")
OTHER_CAMPAIGN = Text("In another campaign", "属另一试验任务", "Dans une autre campagne")

# The basis of the results
INTERPRETATIONS = Text("How the standard was read", "对标准条文的解释", "Interprétations de la norme")
INSTRUMENTS = Text("Instruments", "仪器设备", "Instruments")
TAG = Text("Tag", "设备编号", "Repère")
INSTRUMENT = Text("Instrument", "名称及型号", "Instrument")
RANGE = Text("Range, accuracy", "量程、准确度", "Étendue, exactitude")
CALIBRATION = Text("Calibration certificate", "校准证书", "Certificat d’étalonnage")
VALID_UNTIL = Text("Valid until", "有效期至", "Valable jusqu’au")
STATEMENTS = Text("Statements and signatures", "声明与签署", "Déclarations et signatures")
ONLY_THESE = Text(
    "The results concern only the items tested, as received. The laboratory has not verified data supplied "
    "by the customer, on which results may depend.",
    "结果仅与收到的受试样品有关。客户提供的数据未经本实验室核实，可能影响结果的有效性。",
    "Les résultats ne concernent que les objets essayés, tels que reçus. Le laboratoire n’a pas vérifié "
    "les données fournies par le client, dont les résultats peuvent dépendre.",
)

# Quality certificate
MATERIALS = Text("Materials of pressure parts", "承压件材料", "Matériaux des pièces sous pression")
NDT = Text("Non-destructive testing", "无损检测", "Essais non destructifs")
SHELL = Text("Shell strength", "壳体强度试验", "Résistance de l’enveloppe")
SEALING = Text("Leakage and sealing", "泄漏量及密封试验", "Fuite et étanchéité")
APPEARANCE = Text("Appearance", "外观质量检验", "Aspect")
SUPPLIED = Text(
    "Supplied by the customer; not measured by the laboratory",
    "客户提供，非本实验室测得",
    "Fourni par le client ; non mesuré par le laboratoire",
)
PART_MISSING = Text("This part is missing.", "本部分尚缺。", "Cette partie manque.")
PART = Text("Part", "零件", "Pièce")
GRADE = Text("Grade, heat", "牌号、炉号", "Nuance, coulée")
COMPOSITION = Text("Chemical composition", "化学成分", "Composition chimique")
PROPERTIES = Text("Mechanical properties", "力学性能", "Propriétés mécaniques")
TECHNIQUE = Text("Technique", "检测方法", "Technique")
FINDINGS = Text("Findings", "检测结果", "Constats")
SOURCE = Text("Report, issuer", "报告及出具方", "Rapport, émetteur")

# Packing list
GOODS = Text("Goods", "装箱物品", "Marchandises")
DOCUMENTS = Text("Documents enclosed", "随箱文件", "Documents joints")
DESCRIPTION = Text("Description", "名称", "Désignation")
REFERENCE = Text("Reference", "编号", "Référence")
QUANTITY = Text("Quantity", "数量", "Quantité")
MANUAL = Text("Instruction manual", "产品使用说明书", "Notice d’instructions")

# Nameplate
SIZE = Text("Size", "公称尺寸", "Diamètre")
PRESSURE = Text("Rating", "公称压力", "Pression")
COEFFICIENT = Text("Rated coefficient", "额定流量系数", "Coefficient nominal")
BODY_MATERIAL = Text("Body material", "阀体材料", "Matériau du corps")
CHARACTERISTIC = Text("Characteristic", "流量特性", "Caractéristique")
OWN_CURVE = Text("Maker’s curve", "制造厂曲线", "Courbe du fabricant")

# Verification and replacement
VERIFY = Text("Check this document at", "查验网址", "Vérifiez ce document sur")
AUDIT_HEAD = Text("Audit trail at issue", "签发时的审计记录摘要", "Journal d’audit à l’émission")
REPLACES = Text("Replaces", "本文件代替", "Remplace")

# Uncertainty and corrections
DECISION_RULE = Text(
    "Decision rule: {name}. {rule}", "判定规则：{name}。{rule}", "Règle de décision : {name}. {rule}"
)
NO_UNCERTAINTY = Text(
    "Measurement uncertainty has not been evaluated.",
    "测量不确定度未作评定。",
    "L’incertitude de mesure n’a pas été évaluée.",
)
NEAR_LIMIT = Text("Near limit", "接近限值", "Près de la limite")
WITHIN_U = Text(
    "Within its uncertainty U of a limit, clause {clauses}",
    "与限值之差小于不确定度 U，条款 {clauses}",
    "À moins de son incertitude U d’une limite, article {clauses}",
)
NEAR_ITEMS = Text(
    "Within U of a limit: {items}.", "与限值之差小于 U：{items}。", "À moins de U d’une limite : {items}."
)
DOMINANT = Text("Largest share of the variance", "最大方差分量", "Principale part de la variance")
NOT_GIVEN = Text(
    "Not given, and counted as zero in the uncertainties: {sources}.",
    "未给出、在不确定度中按零计的分量：{sources}。",
    "Non fourni, et compté pour zéro dans les incertitudes : {sources}.",
)
CORRECTIONS = Text("Corrections from the calibrations", "按校准结果修正", "Corrections d’étalonnage")
ZERO_CORRECTION = Text(
    "Calibration correction is zero: {columns}",
    "校准修正值为零：{columns}",
    "Correction d’étalonnage nulle : {columns}",
)
AS_OBSERVED = Text("Observed", "观测值", "Observé")
CORRECTION = Text("Correction", "修正值", "Correction")
AS_CORRECTED = Text("Corrected", "修正后", "Corrigé")

# Equipment and the body's directions
RIG = Text("Test rig", "试验装置", "Banc d’essai")
TEST_SECTION = Text("Test section", "试验段", "Section d’essai")
RIG_DEVIATES = Text(
    "The test section deviates from clause {clauses}",
    "试验段偏离条款 {clauses}",
    "La section d’essai s’écarte de l’article {clauses}",
)
PLANNED_INSTRUMENTS = Text("Instruments named in the plan", "方案所列仪器", "Instruments prévus au plan")
DIRECTIONS = Text("Decisions of the certification body", "认证机构的决定", "Décisions de l’organisme")
BODY_WAIVED = Text("Waived by the body", "认证机构豁免", "Dérogation de l’organisme")
BODY_CALLED_FOR = Text("Called for by the body", "认证机构要求追加", "Demandé par l’organisme")

# A range, and results together
MATRIX = Text("Test matrix", "试验矩阵", "Matrice d’essais")
NOT_IN_RANGE = Text("Shaded: not in the range", "灰格：系列中无此规格", "En gris : hors de la gamme")
COMBINED = Text("Combined results", "综合结果", "Résultats combinés")
RANGE_CERTIFIED = Text(
    "The range stated here was type tested to {standard}. Its coefficient and capacities are certified.",
    "本证书所列系列已按 {standard} 进行型式试验，其排量系数和排量予以认证。",
    "La gamme désignée a subi l’essai de type selon {standard}. Son coefficient et ses débits sont "
    "certifiés.",
)
RANGE_COVERED = Text("Range covered", "认证范围", "Gamme couverte")
SET_PRESSURES = Text("Set pressures", "整定压力范围", "Pressions de tarage")
FLOW_FLUID = Text("Fluid of the flow tests", "排量试验介质", "Fluide des essais de débit")
OPERATING_FLUID = Text(
    "Fluid of the operating tests", "动作性能试验介质", "Fluide des essais de fonctionnement"
)
NOT_MADE = Text("Tests waived", "试验已豁免", "Essais non exigés")
FLOW_TESTED_AT = Text("Flow tested at", "排量试验整定压力", "Tarages des essais de débit")
EVERY_SIZE = Text("All", "全部", "Tous")
CAPACITIES = Text("Certified capacities", "额定排量", "Débits certifiés")
SET_PRESSURE = Text("Set pressure", "整定压力", "Tarage")
MARKING = Text("Marking", "标志", "Marquage")
BASIS = Text("Basis of the certificate", "认证依据", "Fondement du certificat")
