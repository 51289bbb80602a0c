"""The demo's sign-ins."""

PASSWORD = "valve-demo"
ACCOUNTS = {
    "technician": "receives valves, plans tests and enters readings",
    "reviewer": "checks the technician's results",
    "manager": "issues documents; keeps people and instruments",
    "certifier": "approves plans and results for the independent body",
    "maker": "a manufacturer, with documents to download",
    "other-maker": "another manufacturer, who sees only its own valve",
}
