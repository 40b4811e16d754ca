from datetime import timedelta

from emfreg.core.background import task
from emfreg.documents import services
from emfreg.documents.models import Document, Manuscript


@task(every=timedelta(seconds=15))
def render_documents() -> None:
    failures = []
    waiting = Document.objects.filter(pk__in=Manuscript.objects.values("document"))
    for document in waiting.order_by("pk"):
        try:
            services.finish(document)
        except Exception as error:  # One document must not hold up the others.
            failures.append(error)
    if failures:
        raise ExceptionGroup("Some documents could not be rendered", failures)
