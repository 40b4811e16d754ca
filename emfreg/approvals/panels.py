from collections.abc import Iterable

from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.approvals import comparison, queries
from emfreg.approvals.models import OperatingRules, OpinionRequest, Submission
from emfreg.approvals.tables import RulesTable, SubmissionTable, TypeApprovalTable
from emfreg.core import display
from emfreg.core.layout import Action, Panel, panel
from emfreg.core.models import Record
from emfreg.documents.panels import attachments
from emfreg.documents.queries import attachments_of
from emfreg.outbox.panels import notices
from emfreg.sources.models import Place, Source

panel(Submission, order=40)(notices)
panel(OperatingRules, order=25)(attachments)
panel(OpinionRequest, order=80)(attachments)


def submissions_table(records: Iterable[Record]) -> SubmissionTable:
    by_key = queries.submissions_by_key(records)
    return SubmissionTable([each for found in by_key.values() for each in found], orderable=False)


def submissions_panel(records: list[Record]) -> Panel | None:
    """What was put to a body about these records. Each row leads to where it is decided."""
    table = submissions_table(records)
    return Panel(gettext("Submissions"), anchor="submissions", table=table) if table.rows else None


@panel(Submission, order=10)
def decision(request: HttpRequest, submission: Submission) -> Panel:
    decided = submission.decision
    if decided is None:
        waiting = gettext("Waiting for %(body)s to decide.") % {"body": submission.body}
        return Panel(gettext("Decision"), empty=waiting)
    fields = ["outcome", "organisation", "decided_on", "reference", "comment", "entered_by"]
    cancel = Action.to(gettext("Cancel entry"), "ledger:cancel", decided.key)
    return Panel(
        gettext("Decision"),
        help=gettext("The operator recorded this from paper.") if decided.is_on_paper else "",
        rows=display.rows(decided, fields),
        template="approvals/files.html",
        context={"files": attachments_of(decided)},
        actions=[cancel] if decided.is_on_paper else [],
    )


def own_submissions(request: HttpRequest, record: Record) -> Panel | None:
    return submissions_panel([record])


panel(OperatingRules, order=10)(own_submissions)
panel(OpinionRequest, order=10)(own_submissions)


@panel(OperatingRules, order=15)
def changes(request: HttpRequest, rules: OperatingRules) -> Panel | None:
    if rules.previous is None:
        return None
    return Panel(
        gettext("Changes from version %(version)s") % {"version": rules.previous.version},
        template="approvals/changes.html",
        context={"changes": comparison.changes(rules.previous, rules)},
    )


@panel(OperatingRules, order=20)
def wording(request: HttpRequest, rules: OperatingRules) -> Panel | None:
    if not any(content for _heading, content in rules.sections):
        return None
    return Panel(gettext("Wording"), template="approvals/wording.html", context={"rules": rules})


@panel(Source, order=35)
def rules_of_source(request: HttpRequest, source: Source) -> Panel | None:
    """Until there are any, the source's checklist asks for them; so too with the next panel."""
    versions = OperatingRules.objects.filter(sources=source)
    if not versions:
        return None
    return Panel(
        gettext("Operating rules"),
        anchor="rules",
        table=RulesTable(versions, orderable=False, exclude=["sources"]),
    )


@panel(Source, order=36)
def opinions_of_source(request: HttpRequest, source: Source) -> Panel | None:
    table = submissions_table(OpinionRequest.objects.filter(sources=source))
    if not table.rows:
        return None
    url = reverse("approvals:opinion_add", query={"sources": source.pk})
    table.exclude = ["kind"]
    return Panel(
        gettext("Binding opinion"),
        anchor="opinion",
        table=table,
        actions=[Action(gettext("Request or record"), url)],
    )


@panel(Source, order=37)
def type_approvals_of_source(request: HttpRequest, source: Source) -> Panel:
    return Panel(
        gettext("Minister's approval"),
        anchor="type-approval",
        table=TypeApprovalTable(source.type_approvals.all(), orderable=False),
        empty=gettext("The health minister approves the type or the import (§ 5(2))."),
        actions=[Action.to(gettext("Record the approval"), "approvals:type_add", source.pk)],
    )


@panel(Place, order=42)
def regime_of_place(request: HttpRequest, place: Place) -> Panel:
    agreed = queries.regimes([place.pk], timezone.localdate()).get(place.pk)
    table = submissions_table(place.regimes.all())
    table.exclude = ["kind"]
    return Panel(
        gettext("Regime"),
        anchor="regime",
        rows=[(gettext("Agreed regime"), agreed.terms)] if agreed else [],
        table=table,
        empty=gettext("A marked place needs a regime agreed with the authority (§ 5(3)(d))."),
        actions=[Action.to(gettext("Set a regime"), "approvals:regime_add", place.pk)],
    )
