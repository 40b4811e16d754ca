from emfreg.core.access import EVERYONE
from emfreg.core.views import DetailPage
from emfreg.workers.models import Worker


class WorkerDetail(DetailPage[Worker]):
    roles = EVERYONE
    model = Worker
    fields = ["personal_number", "job", "crew", "work_category", "started_on", "ended_on"]
