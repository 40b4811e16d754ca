"""What a source needs before it is put into operation (§ 5)."""

from dataclasses import replace
from datetime import date, datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext, pgettext

from emfreg.accounts.models import User
from emfreg.approvals import queries as approvals
from emfreg.approvals.models import OperatingRules, OpinionRequest, Submission
from emfreg.compliance.findings.checks.papers import attach_design_url
from emfreg.core.display import Status
from emfreg.core.layout import Action
from emfreg.core.stages import DONE, Stage
from emfreg.exposure.queries import place_levels
from emfreg.ledger import services as ledger
from emfreg.rules.clock import local_date
from emfreg.sources import queries as sources
from emfreg.sources import services as register
from emfreg.sources.models import Place, Source, SourceState
from emfreg.surveys import queries as surveys
from emfreg.surveys.panels import new_protocol_actions


def step(title: str, is_done: bool, detail: str, actions: list[Action]) -> Stage:
    return Stage(title, DONE) if is_done else _missing(title, detail, actions)


def _missing(title: str, detail: str, actions: list[Action]) -> Stage:
    return Stage(title, Status(pgettext("step", "Missing"), "warn"), detail, actions, is_owed=True)


def checklist(source: Source, at: datetime) -> list[Stage]:
    pk, day, page = source.pk, local_date(at), source.get_absolute_url()
    places = list(source.places.all())
    add_place = reverse(
        "sources:place_add", query={"site": source.site_id, "sources": pk, "next": page}
    )
    return [
        step(
            gettext("Design documents"),
            bool(sources.design_documents([source], day)[source.key]),
            gettext("The documentation must show that the limits are kept (§ 5(1))."),
            [Action(gettext("Attach a file"), attach_design_url(source))],
        ),
        step(
            gettext("Minister's approval"),
            pk in approvals.type_approvals([pk], day),
            gettext("The health minister approves the type or the import (§ 5(2))."),
            [Action.to(gettext("Record the approval"), "approvals:type_add", pk)],
        ),
        step(
            gettext("Places"),
            bool(places),
            gettext("Add a place for each spot where people work or stay near a source."),
            [Action(gettext("Add a place"), add_place)],
        ),
        _test(source, at),
        _rules(source, day),
        _opinion(source, day),
        *_marking(places, at, back={"next": page}),
    ]


def missing(source: Source, at: datetime) -> list[str]:
    return [stage.title for stage in checklist(source, at) if stage.is_owed]


@transaction.atomic
def commission(source: Source, since: datetime, *, note: str = "", by: User | None) -> SourceState:
    """Record the first operation. What is still missing becomes findings; it stops nothing."""
    ledger.lock(source.operator_id)
    source = Source.objects.get(pk=source.pk)
    if sources.first_run(source):
        raise ValidationError(gettext("The source has already been put into operation."))
    if source.is_decommissioned_on(local_date(since)):
        raise ValidationError({"since": gettext("The source was decommissioned by then.")})
    state = SourceState(source=source, state=SourceState.State.NORMAL, since=since, note=note)
    return register.set_state(state, by=by)


def _test(source: Source, at: datetime) -> Stage:
    title, owed = gettext("Test by measurement"), surveys.owed_tests([source.pk], at).get(source.pk)
    query = {"sources": str(source.pk)} | ({"reason": str(owed.reason)} if owed else {})
    schedule = Action.to(gettext("Schedule a test"), "surveys:schedule", query=query)
    if not owed and (failed := surveys.failed_tests([source.pk], at).get(source.pk)):
        places = ", ".join(str(result.place) for result in failed)
        detail = gettext("Places that fail: %(places)s.") % {"places": places}
        status = Status(gettext("The last test failed"), "bad")
        return Stage(title, status, detail, [schedule], is_owed=True)
    if not owed:
        return Stage(title, DONE)
    detail = gettext("It is due before first operation and after each change (§ 5(3)(a)).")
    actions = [schedule, new_protocol_actions(sources=str(source.pk))[-1]]
    begun = surveys.held_without_protocol(at).filter(sources=source).first()
    if test := begun or surveys.scheduled_tests(at).filter(sources=source).first():
        actions = [Action(str(test), test.get_absolute_url())]
    return _missing(title, detail, actions)


def _rules(source: Source, day: date) -> Stage:
    title = gettext("Operating rules")
    if approvals.rules_history([source.operator_id]).in_force(source.pk, day):
        return Stage(title, DONE)
    versions = list(OperatingRules.objects.filter(sources=source, following=None))
    query = {"sources": str(source.pk)}
    on_paper = reverse("approvals:rules_paper", query=query | {"next": source.get_absolute_url()})
    actions = [Action(str(rules), rules.get_absolute_url()) for rules in versions] or [
        Action(gettext("Write the rules"), reverse("approvals:rules_add", query=query)),
        Action(gettext("Already approved on paper"), on_paper),
    ]
    detail = gettext("The hygiene institute approves them before operation (§ 5(3)(b)).")
    return _unless_asked(_missing(title, detail, actions), approvals.undecided(versions))


def _opinion(source: Source, day: date) -> Stage:
    title = gettext("Binding opinion")
    if source.pk in approvals.opinions([source.pk], day):
        return Stage(title, DONE)
    query = {"sources": str(source.pk), "next": source.get_absolute_url()}
    url = reverse("approvals:opinion_add", query=query)
    stage = _missing(
        title,
        gettext("The state authority gives it before operation (§ 5(3)(b))."),
        [Action(gettext("Request or record"), url)],
    )
    return _unless_asked(stage, approvals.undecided(OpinionRequest.objects.filter(sources=source)))


def _unless_asked(stage: Stage, waiting: list[Submission]) -> Stage:
    """What a body has yet to decide is still owed, but is not to be asked for twice."""
    if not waiting:
        return stage
    actions = [Action(gettext("Open the submission"), each.get_absolute_url()) for each in waiting]
    return replace(stage, status=waiting[0].status, actions=actions)


def _at_each(places: list[Place], label: str, route: str, back: dict[str, str]) -> list[Action]:
    return [
        Action(f"{label}: {place.code}", reverse(route, args=[place.pk], query=back))
        for place in places
    ]


def _marking(places: list[Place], at: datetime, back: dict[str, str]) -> list[Stage]:
    levels, day = place_levels(places, at, full_power=True), local_date(at)
    marked = [place for place in places if levels[place.pk].needs_marking]
    if not marked:
        return []
    ids = [place.pk for place in marked]
    signs, regimes = sources.signs(ids, day), approvals.regimes(ids, day)
    unsigned = [place for place in marked if place.pk not in signs]
    unagreed = [place for place in marked if place.pk not in regimes]
    return [
        step(
            gettext("Warning signs"),
            not unsigned,
            gettext("Places that may be above the limits must be marked (§ 5(3)(d))."),
            _at_each(unsigned, gettext("Record the sign"), "sources:sign_add", back),
        ),
        step(
            gettext("Regimes of marked places"),
            not unagreed,
            gettext("A marked place needs a regime agreed with the authority (§ 5(3)(d))."),
            _at_each(unagreed, gettext("Set a regime"), "approvals:regime_add", back),
        ),
    ]
