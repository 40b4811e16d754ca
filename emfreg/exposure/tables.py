from collections.abc import Mapping
from datetime import date
from functools import cached_property

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core import text
from emfreg.core.filters import DateFilter, FilterSet
from emfreg.core.matching import matching
from emfreg.core.tables import Column, StatusColumn, Table
from emfreg.exposure import queries
from emfreg.exposure.cautions import marks
from emfreg.exposure.engine.doses import StayDose
from emfreg.exposure.models import LONGEST_STAY, Stay, StayBatch
from emfreg.rules.clock import end_of_day, start_of_day
from emfreg.sources.models import Place
from emfreg.surveys.labels import permitted_time
from emfreg.workers.models import Worker


class StayTable(Table):
    """For one page of stays, given as a list."""

    span = Column(verbose_name=_("When"), linkify=True, order_by="start")
    worker = Column(verbose_name=_("Worker"), linkify=True)
    place = Column(verbose_name=_("Place"))
    hours = Column(verbose_name=_("Length"))
    dose = Column(verbose_name=_("Dose, of a shift's limit"), empty_values=())
    remarks = Column(verbose_name=_("Remarks"), empty_values=())

    class Meta(Table.Meta):
        orderable = False

    @cached_property
    def doses(self) -> Mapping[int, StayDose]:
        return queries.stay_doses(self.data)

    def render_hours(self, value: float) -> str:
        return format_html('<span class="text-nowrap">{}</span>', text.hours(value))

    def render_dose(self, record: Stay) -> str:
        return self.doses[record.pk].text

    def render_remarks(self, record: Stay) -> str:
        found = marks(self.doses[record.pk], record.exceptional_reason)
        return format_html_join(" ", "{}", ((str(mark),) for mark in found))


class PlaceLevelsTable(Table):
    place = Column(verbose_name=_("Place"), linkify=True)
    class_status = StatusColumn(_("Class"))
    permitted_hours = Column(verbose_name=_("Permitted time per shift"), empty_values=())
    conformity = StatusColumn(_("Decree 123/1993"), accessor="result__status")
    eu = StatusColumn(_("EU levels"), accessor="result__eu_status")

    class Meta(Table.Meta):
        orderable = False

    def render_permitted_hours(self, value: float | None) -> str:
        return permitted_time(value)


class StayFilter(FilterSet):
    search_fields = ["personal_number", "last_name", "first_name", "crew"]

    q = django_filters.CharFilter(label=_("Worker or crew"), method="search")
    worker = django_filters.ModelChoiceFilter(
        queryset=Worker.objects.all(), widget=forms.HiddenInput
    )
    batch = django_filters.ModelChoiceFilter(
        queryset=StayBatch.objects.all(), widget=forms.HiddenInput
    )
    place = django_filters.ModelChoiceFilter(label=_("Place"), queryset=Place.objects.all())
    first_day = DateFilter(label=pgettext_lazy("stay", "From"), method="since")
    last_day = DateFilter(label=pgettext_lazy("stay", "To"), method="until")
    exceptional = django_filters.BooleanFilter(
        label=_("Only exceptional"), method="only_exceptional", widget=forms.CheckboxInput
    )

    def filter_queryset(self, queryset: QuerySet[Stay]) -> QuerySet[Stay]:
        chosen = self.form.cleaned_data
        # What a link named but the user may not see must not fall back to everyone's stays.
        if "worker" in self.form.errors or "batch" in self.form.errors:
            return queryset.none()
        if any(chosen.get(name) for name in ("q", "worker", "batch", "place")):
            queryset = queries.stays_for_narrowing()
        filtered: QuerySet[Stay] = super().filter_queryset(queryset)
        return filtered

    def search(self, queryset: QuerySet[Stay], name: str, typed: str) -> QuerySet[Stay]:
        workers = Worker.objects.filter(matching(typed, self.search_fields))
        return queryset.filter(worker__in=list(workers.values_list("pk", flat=True)))

    def since(self, queryset: QuerySet[Stay], name: str, day: date) -> QuerySet[Stay]:
        return queryset.filter(
            start__gt=start_of_day(day) - LONGEST_STAY, end__gt=start_of_day(day)
        )

    def until(self, queryset: QuerySet[Stay], name: str, day: date) -> QuerySet[Stay]:
        return queryset.filter(start__lt=end_of_day(day))

    def only_exceptional(self, queryset: QuerySet[Stay], name: str, only: bool) -> QuerySet[Stay]:
        return queryset.filter(exceptional_reason__gt="") if only else queryset
