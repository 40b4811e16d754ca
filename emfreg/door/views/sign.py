from typing import Any

import segno
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.text import slugify
from django.utils.translation import gettext

from emfreg.approvals.queries import regimes
from emfreg.core import text
from emfreg.core.access import READERS
from emfreg.core.views.base import Page, RecordMixin
from emfreg.documents.responses import printable
from emfreg.exposure.queries import place_levels
from emfreg.sources.models import Place
from emfreg.surveys.labels import act, permitted_time


class Sign(RecordMixin[Place], Page):
    """The warning of § 5(3)(d). It hangs for years, so it shows the levels at full power."""

    roles = READERS
    model = Place

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        place, today = self.record, timezone.localdate()
        levels = place_levels([place], full_power=True)[place.pk]
        url = text.full_url(reverse("door:place", args=[place.pk]))
        # It is read by the operator's people, whoever prints it.
        with translation.override(place.operator.language):
            context = {
                "place": place,
                "levels": levels,
                "permitted_time": permitted_time(levels.permitted_hours),
                "regime": regimes([place.pk], today).get(place.pk),
                "act": act("1993"),
                "today": today,
                "url": url,
                "qr": segno.make(url, error="q").svg_data_uri(border=4),
            }
            name = slugify(f"{gettext('Warning sign')} {place.code}")
            return printable("door/sign.html", context, f"{name}.pdf")
