from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.approvals import queries
from emfreg.approvals.models import OperatingRules, Submission
from emfreg.approvals.services.submissions import Paper, submit
from emfreg.documents import services as documents
from emfreg.documents.queries import attachments_of
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.sources.models import Source
from emfreg.sources.models.sources import site_of


@transaction.atomic
def save_rules(
    rules: OperatingRules,
    sources: Collection[Source],
    file: "File[Any] | None" = None,
    *,
    by: User | None,
) -> OperatingRules:
    if rules.pk:
        _stored_draft(rules)
    rules.site = site_of(sources)
    ledger.save(rules, by=by, sources=sources)
    if file:
        documents.attach(rules, file, by=by)
    return rules


@transaction.atomic
def submit_rules(
    rules: OperatingRules, paper: Paper | None = None, *, by: User | None
) -> Submission:
    """Put the rules to the hygiene institute (§ 5(3)(b)). From now on they do not change."""
    rules = _stored_draft(rules)
    if empty := queries.unwritten_sections(rules):
        message = gettext("Attach the rules as a file, or fill in: %(sections)s.")
        raise ValidationError(message % {"sections": ", ".join(empty)})
    rules.submitted_at = timezone.now()
    ledger.change(rules, by=by, action=Action.SUBMITTED)
    return submit(
        Submission.Kind.RULES, rules, rules.site, summary=rules.change_note, paper=paper, by=by
    )


@transaction.atomic
def record_paper_rules(
    rules: OperatingRules,
    sources: Collection[Source],
    file: "File[Any]",
    paper: Paper,
    *,
    by: User | None,
) -> OperatingRules:
    submit_rules(save_rules(rules, sources, file, by=by), paper, by=by)
    rules.refresh_from_db()
    return rules


@transaction.atomic
def revise_rules(rules: OperatingRules, *, by: User | None) -> OperatingRules:
    """The draft of the next version, starting from this one's text."""
    ledger.lock(rules.operator_id)
    if following := OperatingRules.objects.filter(previous=rules).first():
        return following
    if rules.is_draft or queries.latest_submission(rules).decision is None:
        raise ValidationError(gettext("This version has not been decided on or withdrawn yet."))
    draft = OperatingRules(
        site=rules.site,
        title=rules.title,
        version=rules.version + 1,
        previous=rules,
        **{name: getattr(rules, name) for name in rules.SECTIONS},
    )
    return ledger.add(draft, by=by, sources=rules.sources.all())


@transaction.atomic
def discard_rules(rules: OperatingRules, *, by: User | None) -> None:
    rules = _stored_draft(rules)
    for attachment in attachments_of(rules):
        ledger.cancel(attachment, gettext("The draft was discarded."), by=by)
    ledger.delete(rules, by=by)


def require_draft(rules: OperatingRules) -> None:
    if not rules.is_draft:
        raise ValidationError(gettext("Submitted rules do not change. Make a new version."))


def _stored_draft(rules: OperatingRules) -> OperatingRules:
    ledger.lock(rules.operator_id)
    stored = OperatingRules.objects.get(pk=rules.pk)
    require_draft(stored)
    return stored
