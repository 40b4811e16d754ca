from collections.abc import Iterable
from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext

from emfreg.accounts import queries as accounts
from emfreg.accounts.models import User
from emfreg.core.validators import refuse_earlier
from emfreg.ledger import services as ledger
from emfreg.sources import queries
from emfreg.sources.models import Place, Site, Source, SourceChange, SourceState
from emfreg.sources.signals import levels_changed, source_decommissioned


def save_site(site: Site, *, by: User | None) -> Site:
    bodies = accounts.bodies_for(site.operator)
    if not bodies.filter(pk=site.institute_id, is_institute=True).exists():
        raise ValidationError({"institute": gettext("Choose a hygiene institute.")})
    if not bodies.filter(pk=site.authority_id, is_authority=True).exists():
        raise ValidationError({"authority": gettext("Choose a state authority.")})
    return ledger.save(site, by=by)


@transaction.atomic
def save_source(source: Source, *, by: User | None) -> Source:
    ledger.lock(source.operator_id)
    is_same = _is_stored_with(source, *Source.FIELDS_BEHIND_DOSES, "hours_on_air", "medical_use")
    ledger.save(source, by=by)
    if not is_same:
        announce_source(source, since=None, by=by)
    return source


@transaction.atomic
def save_place(place: Place, sources: Iterable[Source], *, by: User | None) -> Place:
    ledger.lock(place.operator_id)
    acting = set(sources)
    has_same_use = _is_stored_with(place, "use", "hours_per_shift", "public_hours_per_week")
    is_same = has_same_use and acting == set(place.sources.all())
    ledger.save(place, by=by, sources=acting)
    if not is_same:
        announce_levels([place], since=None, by=by)
    return place


@transaction.atomic
def set_state(state: SourceState, *, by: User | None) -> SourceState:
    ledger.add(state, by=by)
    announce_source(state.source, since=state.since, by=by)
    if state.state == SourceState.State.DECOMMISSIONED:
        source_decommissioned.send(SourceState, state=state, by=by)
    return state


@transaction.atomic
def change_state(state: SourceState, *, by: User | None) -> SourceState:
    """`set_state` for a source in use: it neither commissions one nor brings one back."""
    ledger.lock(state.source.operator_id)
    before = queries.state_at(state.source, state.since)
    if before and before.state == SourceState.State.DECOMMISSIONED:
        raise ValidationError({"since": gettext("The source was decommissioned by then.")})
    if state.state == SourceState.State.DECOMMISSIONED:
        last = queries.current_state(state.source)
        refuse_earlier("since", state.since, last.since if last else None)
    elif before is None:
        raise ValidationError({"since": gettext("The source was not yet in operation then.")})
    return set_state(state, by=by)


@transaction.atomic
def record_change(change: SourceChange, *, by: User | None) -> SourceChange:
    """A change or repair makes a new test owed (§ 5(3)(a)); until then levels are provisional."""
    ledger.add(change, by=by)
    announce_source(change.source, since=change.happened_at, by=by)
    return change


def announce_source(source: Source, *, since: datetime | None, by: User | None) -> None:
    """A source goes on counting wherever it was measured, even if its link there is removed."""
    measured = Place.objects.filter(readings__sources=source)
    announce_levels(dict.fromkeys([*source.places.all(), *measured]), since=since, by=by)


def announce_levels(places: Iterable[Place], *, since: datetime | None, by: User | None) -> None:
    levels_changed.send(Place, places=list(places), since=since, by=by)


def _is_stored_with(record: Source | Place, *fields: str) -> bool:
    """Whether these fields are unchanged. Mending a name must not recount years of doses."""
    values = {name: getattr(record, name) for name in fields}
    return type(record)._base_manager.filter(pk=record.pk, **values).exists()
