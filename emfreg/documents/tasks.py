from datetime import timedelta

from emfreg.core.background import for_each, task
from emfreg.documents import services
from emfreg.documents.models import Document, Manuscript


@task(every=timedelta(seconds=15))
def render_documents() -> None:
    waiting = Document.objects.filter(pk__in=Manuscript.objects.values("document"))
    for_each(waiting.order_by("pk"), services.finish)
