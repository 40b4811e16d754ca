"""A worker's record as issued documents."""

from datetime import date
from typing import Any

from django.db import transaction

from emfreg.accounts.models import User
from emfreg.core import text
from emfreg.documents import services as documents
from emfreg.documents.models import Document
from emfreg.documents.queries import documents_about
from emfreg.exposure import labels, queries
from emfreg.exposure.engine.visits import ALL_TIME, Window
from emfreg.exposure.logbook import Logbook
from emfreg.exposure.services.recounts import finish_recounts
from emfreg.ledger import services as ledger
from emfreg.rules.registry import RULE_SETS
from emfreg.surveys.labels import act
from emfreg.workers.models import Worker

#: Longer tables are summarised: they take seconds to lay out, and nobody reads them on paper.
MOST_STAYS_LISTED = 300
MOST_CYCLES_LISTED = 60
MOST_MONTHS_LISTED = 36


@transaction.atomic
def issue_stay_log(worker: Worker, first_day: date, last_day: date, *, by: User | None) -> Document:
    """The log that § 6 asks for, of one worker and period."""
    ledger.lock(worker.operator_id)
    finish_recounts(worker.operator_id, [worker.pk])
    logbook = Logbook(worker, Window(first_day, last_day))
    period = text.period(first_day, last_day)
    months = logbook.by_month()
    shown = {
        "period": period,
        "lists_stays": len(logbook.lines) <= MOST_STAYS_LISTED,
        "lists_cycles": len(logbook.cycles) <= MOST_CYCLES_LISTED,
        "months": months if len(months) <= MOST_MONTHS_LISTED else None,
    }
    return documents.issue(
        Document.Kind.STAY_LOG,
        worker,
        title=f"{worker}, {period}",
        template="exposure/pdf/stay_log.html",
        context=_context(logbook) | shown,
        data=logbook.tables(),
        site_ids=logbook.site_ids,
        by=by,
    )


@transaction.atomic
def issue_lifetime_record(worker: Worker, *, by: User | None) -> Document:
    """All of a worker's stays. It supersedes the last such record."""
    ledger.lock(worker.operator_id)
    finish_recounts(worker.operator_id, [worker.pk])
    logbook = Logbook(worker, ALL_TIME)
    kind = Document.Kind.LIFETIME_RECORD
    return documents.issue(
        kind,
        worker,
        title=str(worker),
        template="exposure/pdf/lifetime_record.html",
        context=_context(logbook),
        data=logbook.tables(),
        site_ids=logbook.site_ids,
        supersedes=documents_about(worker).filter(kind=kind).order_by("pk").last(),
        by=by,
    )


def _context(logbook: Logbook) -> dict[str, Any]:
    return {
        "worker": logbook.worker,
        "logbook": logbook,
        "kept_until": labels.retention(queries.keep_until(logbook.worker)),
        "act": act("1993"),
        "caveat": text.message(RULE_SETS["1993"].caveat),
    }
