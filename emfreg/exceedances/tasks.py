from datetime import timedelta

from emfreg.core.background import task
from emfreg.exceedances.services import closing


@task(every=timedelta(minutes=15))
def mark_closed_exceedances() -> None:
    closing.mark_closed()
