"""From asking for a document to its stored PDF, beside WeasyPrint alone on its HTML."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from django.utils import timezone

from benchmarks.jobs.meter import cost_of, operator, peak_megabytes, user
from emfreg.compliance.reports import compliance_report
from emfreg.documents import rendering, services
from emfreg.documents.models import Document, Manuscript
from emfreg.exposure.services.records import issue_lifetime_record
from emfreg.workers.models import Worker


def yearly_report(rounds: int) -> dict[str, Any]:
    year, owner, by = timezone.localdate().year - 1, operator(), user("officer")
    period = date(year, 1, 1), date(year, 12, 31)
    return _compare(lambda: compliance_report(owner, *period).issue(by=by), rounds)


def lifetime_record(rounds: int) -> dict[str, Any]:
    worker = Worker.objects.earliest("pk")
    return _compare(partial(issue_lifetime_record, worker, by=user("officer")), rounds)


def _compare(issue: Callable[[], Document], rounds: int) -> dict[str, Any]:
    """A first round, which loads WeasyPrint and the fonts, counts only for memory."""
    document = issue()
    html = Manuscript.objects.get(document=document).html
    services.finish(document)
    found: dict[str, Any] = {"megabytes": peak_megabytes(), "whole": [], "weasyprint": []}
    for _round in range(rounds):
        found["whole"].append(cost_of(lambda: services.finish(issue()))["seconds"])
        found["weasyprint"].append(cost_of(lambda: rendering.render_pdf(html))["seconds"])
    return found
