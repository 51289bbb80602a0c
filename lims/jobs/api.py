"""Background jobs in the API."""

from lims.accounts.models import ROLES_OF, Kind
from lims.api.inputs import Input
from lims.api.operations import acts
from lims.api.outputs import Output
from lims.api.routing import routes
from lims.api.views import Collection
from lims.jobs.models import Job
from lims.jobs.queue import retry_job


class JobSerializer(Output):
    class Meta:
        model = Job
        fields = (
            "id",
            "queue",
            "state",
            "error",
            "attempts",
            "progress",
            "created_at",
            "started_at",
            "finished_at",
        )


class Jobs(Collection[Job]):
    """The reductions and the printing that the worker does."""

    model = Job
    serializer_class = JobSerializer
    filterset_fields = ("queue", "state")
    search_fields = ("error",)
    has_history = True

    @acts(Input, ROLES_OF[Kind.LABORATORY])
    def retry(self, job: Job) -> Job:
        """Queue a job that failed again."""
        return retry_job(job, self.user)


urlpatterns = routes({"jobs": Jobs})
