from certification.batches.api.views import Batches, BatchTasks
from lims.api.routing import routes

urlpatterns = routes({"batches": Batches, "batch-tasks": BatchTasks})
