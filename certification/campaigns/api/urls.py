from certification.campaigns.api.campaigns import Campaigns
from certification.campaigns.api.plan_items import PlanItems
from certification.campaigns.api.procedures import Procedures
from certification.campaigns.api.runs import Attachments, Runs
from certification.campaigns.api.specimens import Specimens
from certification.campaigns.api.standards import Standards
from lims.api.routing import routes

urlpatterns = routes(
    {
        "specimens": Specimens,
        "standards": Standards,
        "procedures": Procedures,
        "campaigns": Campaigns,
        "plan-items": PlanItems,
        "runs": Runs,
        "attachments": Attachments,
    }
)
