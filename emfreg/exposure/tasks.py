from datetime import timedelta

from emfreg.core.background import for_each, task
from emfreg.exposure import services
from emfreg.exposure.models import Recount


@task(every=timedelta(seconds=15))
def finish_recounts() -> None:
    operators = Recount.objects.filter(is_done=False).values_list("operator", flat=True)
    for_each(set(operators), services.finish_recounts)
