"""§ 5(1), (2) and (3)(b): what must be on file for a source."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from emfreg.approvals import queries as approvals
from emfreg.compliance import duties
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.core.models import Record
from emfreg.documents.models import Attachment
from emfreg.sources import queries as sources

NO_DESIGN = Kind(
    "no_design_documents",
    duties.DESIGN,
    Urgency.TO_DO,
    _("No documentation shows that the source keeps the limits."),
    _("Attach a file"),
)
NO_BUILDING_DESIGN = Kind(
    "no_building_documents",
    duties.DESIGN,
    Urgency.TO_DO,
    _("No documentation shows that the planned building will be within the limits."),
    _("Attach a file"),
)
NO_TYPE_APPROVAL = Kind(
    "no_type_approval",
    duties.TYPE_APPROVAL,
    Urgency.TO_DO,
    _("The minister's approval of the type or import is not on file."),
    _("Record the approval"),
)
NO_RULES = Kind(
    "no_operating_rules",
    duties.APPROVALS,
    Urgency.URGENT,
    _("The source runs without approved operating rules."),
    _("Supply the rules"),
)
NO_OPINION = Kind(
    "no_binding_opinion",
    duties.APPROVALS,
    Urgency.URGENT,
    _("The source runs without a favourable binding opinion."),
    _("Request or record"),
)


def attach_design_url(record: Record) -> str:
    query = {"purpose": Attachment.Purpose.DESIGN}
    return reverse("documents:attach", args=[record.key], query=query)


@check(onsets.first_runs)
def source_documents(situation: Situation) -> Iterator[Finding]:
    on_file = sources.design_documents(situation.sources.values(), situation.day)
    for source in situation.sources.values():
        if not on_file[source.key]:
            since = situation.known_since(source)
            yield NO_DESIGN.found(situation, source, since, attach_design_url(source))


@check(onsets.building_plans)
def building_documents(situation: Situation) -> Iterator[Finding]:
    planned = list(sources.planned_buildings(situation.sources, situation.day))
    on_file = sources.design_documents(planned, situation.day)
    for building in planned:
        if not on_file[building.key]:
            url = attach_design_url(building)
            yield NO_BUILDING_DESIGN.found(situation, building, building.known_since, url)


@check(onsets.first_runs)
def type_approval(situation: Situation) -> Iterator[Finding]:
    approved = approvals.type_approvals(situation.sources, situation.day)
    for pk, source in situation.sources.items():
        if pk not in approved:
            url = reverse("approvals:type_add", args=[pk])
            yield NO_TYPE_APPROVAL.found(situation, source, situation.known_since(source), url)


@check(onsets.first_runs)
def operating_rules(situation: Situation) -> Iterator[Finding]:
    history = approvals.rules_history(situation.register.operators)
    for pk, source in situation.running.items():
        if not history.in_force(pk, situation.day):
            url = f"{source.get_absolute_url()}#commissioning"
            yield NO_RULES.found(situation, source, situation.known_since(source), url)


@check(onsets.first_runs)
def binding_opinion(situation: Situation) -> Iterator[Finding]:
    given = approvals.opinions(situation.running, situation.day)
    for pk, source in situation.running.items():
        if pk not in given:
            url = reverse("approvals:opinion_add", query={"sources": pk})
            yield NO_OPINION.found(situation, source, situation.known_since(source), url)
