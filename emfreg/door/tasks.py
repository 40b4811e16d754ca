from datetime import timedelta

from emfreg.core.background import task
from emfreg.door import alerts, queries
from emfreg.door.models import Alert


@task(every=timedelta(seconds=30))
def watch_the_doors() -> None:
    for admission in queries.inside_now():
        alerts.warn_of_dose(admission)
    for entry in queries.forgotten_check_outs().exclude(alerts__kind=Alert.Kind.UNSETTLED):
        alerts.ask_to_settle(entry)
