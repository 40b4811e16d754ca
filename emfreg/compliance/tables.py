from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import django_filters
from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.accounts.models import Organisation
from emfreg.compliance import findings
from emfreg.compliance.deadline import Due
from emfreg.compliance.duties import ACTS, DECREE, DUTIES
from emfreg.compliance.findings import Finding, Urgency
from emfreg.compliance.situation import narrowed_to, url_of
from emfreg.core.access import actor_of
from emfreg.core.filters import FilterSet
from emfreg.core.scoping import operators_in_scope
from emfreg.core.tables import CancelColumn, Column, StatusColumn, Table


class RemedyColumn(Column):
    def __init__(self) -> None:
        super().__init__(verbose_name=_("Actions"), orderable=False, exclude_from_export=True)

    def render(self, record: Finding | Due) -> str:  # type: ignore[override]
        if isinstance(record, Finding) and record.urgency == Urgency.NOTED:
            return ""
        return format_html('<a href="{}">{}</a>', record.remedy.url, record.remedy.label)


class DerivedTable(Table):
    """Its rows are derived objects, not records."""

    def before_render(self, request: Any) -> None:
        super().before_render(request)
        if (actor := actor_of(request)) and not actor.is_officer:
            self.columns.hide("remedy")


def _link(record: Finding | Due) -> str:
    return record.url


class FindingTable(DerivedTable):
    status = StatusColumn(verbose_name=_("Urgency"), orderable=True, order_by="urgency")
    sentence = Column(verbose_name=_("Finding"), orderable=False)
    subject = Column(_("Concerns"), accessor="record", orderable=False, linkify=_link)
    act = Column(_("Act"), accessor="duty__act", orderable=False)
    clause = Column(_("Clause"), accessor="duty__reference", order_by="clause")
    since = Column(verbose_name=pgettext_lazy("finding", "Since"))
    remedy = RemedyColumn()


class DueTable(DerivedTable):
    day = Column(verbose_name=_("Deadline"))
    title = Column(verbose_name=_("What falls due"), orderable=False)
    subject = Column(_("Concerns"), accessor="record", orderable=False, linkify=_link)
    duty = Column(verbose_name=_("Act"), orderable=False)
    remedy = RemedyColumn()


class FindingFilter(FilterSet):
    """Findings are not rows, so this only reads the choices and `chosen` applies them."""

    operator = django_filters.ModelChoiceFilter(
        label=_("Operator"), queryset=lambda request: operators_in_scope()
    )
    act = django_filters.ChoiceFilter(label=_("Act"), choices=[(a.key, a.name) for a in ACTS])
    clause = django_filters.ChoiceFilter(
        label=_("Clause"),
        choices=lambda: [
            (duty.clause, duty.reference if duty.act is DECREE else str(duty)) for duty in DUTIES
        ],
    )
    kind = django_filters.CharFilter(widget=forms.HiddenInput)
    historical = django_filters.BooleanFilter(
        label=_("From before the records began"), widget=forms.CheckboxInput
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if (actor := actor_of(self.request)) and not actor.is_reviewer:
            self.form.fields["operator"].widget = forms.HiddenInput()

    def chosen(self) -> list[Finding]:
        if not self.is_valid():
            return []
        asked = self.form.cleaned_data
        gather = findings.historical_findings if asked["historical"] else findings.open_findings
        with narrowed_to(asked["operator"]):
            found = gather()
        return [
            each
            for each in found
            if asked["act"] in ("", each.duty.act.key)
            and asked["clause"] in ("", each.clause)
            and asked["kind"] in ("", each.kind.code)
        ]


@dataclass(frozen=True)
class Standing:
    """An operator with its open findings, most urgent first."""

    operator: Organisation
    findings: Sequence[Finding]

    @property
    def counts(self) -> dict[str, int]:
        urgencies = [each.urgency for each in self.findings]
        return {urgency.name.lower(): urgencies.count(urgency) for urgency in Urgency}

    @property
    def total(self) -> int:
        return len(self.findings)

    @property
    def worst(self) -> str:
        return self.findings[0].sentence if self.findings else ""


def ranked(operators: Iterable[Organisation], found: Iterable[Finding]) -> list[Standing]:
    """One finding that needs action at once outweighs any number of lesser ones."""
    own = findings.by_operator(found)
    standings = [Standing(operator, own[operator.pk]) for operator in operators]
    return sorted(standings, key=lambda each: [-count for count in each.counts.values()])


class StandingTable(Table):
    operator = Column(_("Operator"), order_by="operator__name", linkify=lambda value: url_of(value))
    total = Column(verbose_name=_("Open findings"))
    at_once = Column(Urgency.AT_ONCE.label, accessor="counts__at_once")
    urgent = Column(Urgency.URGENT.label, accessor="counts__urgent")
    to_do = Column(Urgency.TO_DO.label, accessor="counts__to_do")
    noted = Column(Urgency.NOTED.label, accessor="counts__noted")
    worst = Column(verbose_name=_("Most urgent"), orderable=False)


class FilingTable(Table):
    year = Column()
    filed_on = Column()
    note = Column()
    cancel = CancelColumn()
