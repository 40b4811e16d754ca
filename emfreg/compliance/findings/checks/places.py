"""§ 4(5) and § 5(3)(d): places."""

from collections.abc import Iterator
from datetime import datetime

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.core import text
from emfreg.rules.decree.places import Conformity, Uncertainty
from emfreg.sources.models import Place
from emfreg.surveys.assessment import judge

PUBLIC_PLACE_FAILS = Kind(
    "public_place_fails",
    duties.PUBLIC_LIMITS,
    Urgency.AT_ONCE,
    _("A place for the public is above the limits."),
)
NO_SIGN = Kind(
    "no_sign",
    duties.MARKING,
    Urgency.URGENT,
    _("The place may be above the limits, but has no warning sign."),
    _("Record the sign"),
)
NO_REGIME = Kind(
    "no_regime",
    duties.MARKING,
    Urgency.TO_DO,
    _("The place may be above the limits, but has no agreed regime."),
    _("Set a regime"),
)


@check(onsets.first_runs, onsets.runs_after_changes)
def public_place_fails(situation: Situation) -> Iterator[Finding]:
    """With the sources as they ran then, so that stopping or reducing one ends it."""
    for levels, since in situation.measured_places():
        if levels.place.use != Place.Use.PUBLIC:
            continue
        acting = {source.pk: source for source in levels.history.sources}
        period = levels.history.timeline.at(situation.at)
        result = judge(levels.place, period, acting, Uncertainty(0))
        if result.conformity == Conformity.FAILS:
            detail = gettext("Share of the limit: %(share)s.") % {"share": text.share(result.share)}
            yield PUBLIC_PLACE_FAILS.found(situation, levels.place, since, detail=detail)


@check(onsets.first_runs, onsets.measurements, onsets.lost_signs)
def sign_missing(situation: Situation) -> Iterator[Finding]:
    recorded = situation.register.signs.latest(situation.day)
    for place, since in _to_be_marked(situation).items():
        sign = recorded.get(place.pk)
        if not (sign and sign.is_up):
            url = reverse("sources:sign_add", args=[place.pk])
            yield NO_SIGN.found(situation, place, sign.since if sign else since, url)


@check(onsets.first_runs, onsets.measurements)
def regime_missing(situation: Situation) -> Iterator[Finding]:
    agreed = situation.register.regimes.on(situation.day)
    for place, since in _to_be_marked(situation).items():
        if place.pk not in agreed:
            url = reverse("approvals:regime_add", args=[place.pk])
            yield NO_REGIME.found(situation, place, since, url)


def _to_be_marked(situation: Situation) -> dict[Place, datetime]:
    return {
        levels.place: since for levels, since in situation.measured_places() if levels.needs_marking
    }
