"""The compliance report: what was true in a period, by the records as they are now."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import Organisation
from emfreg.compliance import findings
from emfreg.compliance.duties import DUTIES, MINIMISE, Duty
from emfreg.compliance.findings import Finding
from emfreg.compliance.reports import exposure, records
from emfreg.compliance.reports.draft import Draft
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.core.scoping import Scope, operator_scope, use_scope
from emfreg.core.snapshots import snapshot
from emfreg.documents.models import Document
from emfreg.exposure.services import finish_recounts
from emfreg.ledger import services as ledger
from emfreg.rules.clock import end_of_day
from emfreg.rules.fields import Audience
from emfreg.sources.models import Site
from emfreg.surveys import labels

#: Of one duty's findings, and of exceedances. The rest are counted, and embedded as data.
MOST_PRINTED = 40


@dataclass(frozen=True)
class Section:
    duty: Duty
    open: Sequence[Finding]
    closed: Sequence[Finding]

    @property
    def lines(self) -> list[dict[str, Any]]:
        found = [*((each, True) for each in self.open), *((each, False) for each in self.closed)]
        return [
            {"finding": each, "subject": records.subject(each.record), "is_open": is_open}
            for each, is_open in found[:MOST_PRINTED]
        ]

    @property
    def unprinted(self) -> int:
        return max(len(self.open) + len(self.closed) - MOST_PRINTED, 0)


def check_period(first_day: date) -> None:
    if first_day > timezone.localdate():
        raise ValidationError({"first_day": gettext("The period has not begun yet.")})


def compliance_report(
    operator: Organisation, first_day: date, last_day: date, site: Site | None = None
) -> Draft:
    """With a site, it holds what that site's reviewers may see. Call it outside a transaction."""
    check_period(first_day)
    finish_recounts(operator.pk)
    midnight = end_of_day(last_day)
    end = Situation.as_at(min(midnight - timedelta.resolution, timezone.now()))
    scope = operator_scope(operator.pk)
    if site:
        whose = frozenset({operator.pk})
        scope = use_scope(Scope(site_ids=frozenset({site.pk}), site_operator_ids=whose))
    with snapshot(), scope:
        head = ledger.head(operator.pk)
        assert head is not None
        still_open, closed = findings.in_period(end, first_day)
        exceedances = list(records.exceedance_lines(end, first_day))
        context: dict[str, Any] = {
            "sites": list(Site.objects.select_related("institute", "authority")),
            "sources": list(records.source_lines(end, first_day)),
            "places": list(records.place_lines(end)),
            "tests": list(records.test_lines(end, first_day)),
            "protocols": records.protocols(end, first_day),
            "faults": records.fault_courses(end, first_day),
            "public_exceedances": records.public_courses(end, first_day),
            "workers": exposure.by_worker(first_day, end.day),
            "overview": exposure.overview(first_day, end.day),
        }
    sections = [
        Section(
            duty, *([each for each in kept if each.duty is duty] for kept in (still_open, closed))
        )
        for duty in DUTIES
        if duty is not MINIMISE and duty.act.first_day <= end.day
    ]
    chain = {"chain": operator.pk, "sequence": head.sequence, "hash": head.hash}
    period = text.period(first_day, end.day)
    context |= {
        "period": period,
        "last_day": end.day,
        "has_history": first_day < operator.records_from,
        "decree": [each for each in sections if not each.duty.act.is_current_law],
        "today": [
            each
            for each in sections
            if each.duty.act.is_current_law and operator.follows_current_law
        ],
        "exceedances": exceedances[:MOST_PRINTED],
        "unprinted_exceedances": len(exceedances[MOST_PRINTED:]),
        "eu_acts": [labels.act("eu", audience) for audience in Audience],
        "caveats": labels.caveats(),
        "head": head,
        "head_url": text.full_url(reverse("keeping:check_head", query=chain)),
    }
    figures = {
        "operator": operator.code,
        "first_day": first_day,
        "last_day": end.day,
        "ledger_head": chain,
        "open_findings": [each.as_json() for each in still_open],
        "closed_findings": [each.as_json() for each in closed],
        "exceedances": [
            {key: line[key] for key in ("number", "cycle", "share")} for line in exceedances
        ],
        "workers": [asdict(each) for each in context["workers"]],
        "months": [asdict(each) for each in context["overview"].months],
    }
    title = f"{site}, {period}" if site else period
    template = "compliance/pdf/report.html"
    return Draft(Document.Kind.REPORT, site or operator, title, template, context, figures)
