"""The yearly report on risk work (act 355/2007 § 30(1)(l)), as far as fields are concerned."""

from datetime import date, timedelta

from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation, User
from emfreg.compliance.current_law import risk_workers
from emfreg.compliance.models import RiskWorkFiling
from emfreg.compliance.reports import records
from emfreg.compliance.reports.draft import Draft
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.core.scoping import operator_scope
from emfreg.core.snapshots import snapshot
from emfreg.documents.models import Document
from emfreg.ledger import services as ledger
from emfreg.rules.clock import start_of_day
from emfreg.rules.deadlines import risk_work_report_deadline
from emfreg.rules.fields import Audience
from emfreg.sources import queries as sources
from emfreg.surveys import labels
from emfreg.workers.models import Fitness
from emfreg.workers.queries import risk_assessments


def risk_work_report(operator: Organisation, year: int) -> Draft:
    """It counts workers and names none. Call it outside a transaction."""
    first, year_end = date(year, 1, 1), start_of_day(date(year + 1, 1, 1)) - timedelta.resolution
    end = Situation.as_at(min(year_end, timezone.now()))
    with snapshot(), operator_scope(operator.pk):
        at_risk = risk_workers(end.day)
        by_job = at_risk.values("work_category", "job").annotate(people=Count("pk"))
        checks = Fitness.objects.filter(worker__in=at_risk, since__range=(first, end.day))
        outcomes = dict(checks.order_by().values_list("outcome").annotate(Count("pk")))
        jobs = list(by_job.order_by("-work_category", "job"))
        places = [
            line for line in records.place_lines(end) if line["result"].audience == Audience.WORKERS
        ]
        context = {
            "last_day": end.day,
            "is_early": end.at < year_end,
            "deadline": risk_work_report_deadline(year),
            "jobs": jobs,
            "people": sum(job["people"] for job in jobs),
            "checks": [(each.label, outcomes.get(each, 0)) for each in Fitness.Outcome],
            "assessment": risk_assessments(end.day).get(operator.pk),
            "sources": list(end.sources.values()),
            "places": places,
            "measures": list(sources.measures_taken(end.levels, first, end.day)),
            "eu_acts": [labels.act("eu")],
            "caveats": labels.caveats(),
        }
    title = gettext("As at %(day)s") % {"day": text.day(end.day)}
    figures = {"operator": operator.code, "as_at": end.day, "jobs": jobs, "checks": outcomes}
    template = "compliance/pdf/risk_work.html"
    return Draft(Document.Kind.RISK_REPORT, operator, title, template, context, figures)


def record_filing(filing: RiskWorkFiling, *, by: User | None) -> RiskWorkFiling:
    return ledger.add(filing, by=by)
