"""What stops a draft from being issued, and what its readers should be warned of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext

from emfreg.documents.models import Attachment
from emfreg.documents.queries import attachments_of
from emfreg.rules.clock import local_date
from emfreg.rules.decree.coverage import lacking_counterpart
from emfreg.rules.decree.places import Conformity
from emfreg.rules.fields import Component
from emfreg.sources.models import Place
from emfreg.surveys import queries
from emfreg.surveys.models import PlaceResult, Protocol, Reading
from emfreg.surveys.origins import picks_up


@dataclass(frozen=True)
class Remark:
    """A sentence, with the route and arguments of the page that settles it."""

    text: str
    route: str
    argument: object
    suffix: str = ""

    @property
    def url(self) -> str:
        return reverse(self.route, args=[self.argument]) + self.suffix


def obstacles(protocol: Protocol) -> list[Remark]:
    return [*_in_readings(protocol), *_in_particulars(protocol), *_in_test(protocol)]


def _in_test(protocol: Protocol) -> Iterator[Remark]:
    """The notices are judged by the test's date, so it must be the true one."""
    if (survey := protocol.survey) is None:
        return
    if survey.cancelled_at:
        yield _in_field(protocol, "survey", gettext("This test was cancelled."))
    elif local_date(protocol.measured_at) < local_date(survey.starts_at):
        message = gettext("The measurement is earlier than its test. Move the test to that day.")
        yield Remark(message, "surveys:move", survey.pk)


def _in_readings(protocol: Protocol) -> Iterator[Remark]:
    readings = list(queries.readings_of(protocol))
    if not readings:
        yield Remark(gettext("There are no readings yet."), "surveys:add_readings", protocol.pk)
        return
    covered = {pk for reading in readings for pk in reading.source_ids}
    for source in protocol.sources.exclude(pk__in=covered):
        message = gettext("No reading covers the source %(source)s.") % {"source": source}
        yield Remark(message, "surveys:add_readings", protocol.pk, f"?sources={source.pk}")
    if not protocol.one_quantity_reason:
        for place in _with_one_quantity(readings):
            message = gettext(
                "%(place)s: up to 3 MHz both E and H are needed, or a reason why one is enough."
            )
            yield _in_field(protocol, "one_quantity_reason", message % {"place": place})


def _in_particulars(protocol: Protocol) -> Iterator[Remark]:
    if protocol.is_outside:
        if not attachments_of(protocol).filter(purpose=Attachment.Purpose.SCAN).exists():
            message = gettext("The scan of the laboratory's protocol is not attached.")
            yield Remark(message, "documents:attach", protocol.key, "?purpose=scan")
        return
    if not protocol.instruments.exists():
        yield _in_field(protocol, "instruments", gettext("No instrument is named."))
    if protocol.uncertainty is None:
        yield _in_field(protocol, "uncertainty", gettext("The uncertainty is not stated."))


def reservations(protocol: Protocol, results: Sequence[PlaceResult]) -> list[Remark]:
    """Shortcomings that do not stop issuing, but are printed in the protocol."""
    return [*_of_particulars(protocol), *_of_coverage(protocol, results)]


def doubts(protocol: Protocol, results: Sequence[PlaceResult]) -> Iterator[Remark]:
    """What would make a draft's verdict wrong for good, if it was only left unsaid."""
    message = gettext(
        "%(place)s fails because it is judged for a full shift. If workers stay there for less, "
        "give the hours of the place before you issue the protocol."
    )
    for result in results:
        is_assumed = result.use == Place.Use.WORKERS and result.place.hours_per_shift is None
        if is_assumed and result.conformity == Conformity.FAILS and result.permitted_hours:
            back = urlencode({"next": protocol.get_absolute_url()})
            text = message % {"place": result.place}
            yield Remark(text, "sources:place_edit", result.place_id, f"?{back}")


def _of_particulars(protocol: Protocol) -> Iterator[Remark]:
    day = local_date(protocol.measured_at)
    for instrument in protocol.instruments.prefetch_related("calibrations"):
        status = instrument.status_on(day)
        if status.tone != "good":
            yield Remark(f"{instrument}: {status.label}.", "surveys:instrument", instrument.pk)
    if protocol.operator.follows_current_law and not protocol.has_valid_certificate:
        message = gettext(
            "No competence certificate of the assessor is stated that was valid on the day "
            "(regulation 209/2016 § 4)."
        )
        yield _in_field(protocol, "certificate_number", message)
    for file in protocol.meter_files.select_related("original"):
        starts = file.readings.exclude(window_start=None).values_list("window_start", flat=True)
        if starts and day not in {local_date(start) for start in starts if start}:
            message = gettext("The times in %(file)s are not on the day of the measurement.")
            yield _in_field(protocol, "measured_at", message % {"file": file})
    survey = protocol.survey
    if survey and day > local_date(survey.starts_at):
        message = gettext("The measurement is on a later day than the bodies were told.")
        yield Remark(message, "surveys:detail", survey.pk)
    if protocol.is_outside and protocol.uncertainty is None:
        yield _in_field(protocol, "uncertainty", gettext("The uncertainty is not stated."))


def _of_coverage(protocol: Protocol, results: Sequence[PlaceResult]) -> Iterator[Remark]:
    for result in results:
        if result.is_incomplete:
            message = gettext(
                "%(place)s: a source that acts here has no level, or only H above 3 MHz. "
                "The figures are lower bounds."
            ) % {"place": result.place}
            yield Remark(message, "surveys:add_readings", protocol.pk, f"?place={result.place_id}")
    missed = {
        (reading.place, source): None
        for reading in queries.readings_of(protocol)
        for source in reading.sources.all()
        if not any(picks_up(component, source) for component in reading.measured)
    }
    for place, source in missed:
        message = gettext("%(place)s: a reading does not include the frequency of %(source)s.")
        yield Remark(
            message % {"place": place, "source": source},
            "surveys:protocol",
            protocol.pk,
            "#readings",
        )


def _with_one_quantity(readings: Sequence[Reading]) -> list[Place]:
    """Source by source, as H of one heater says nothing of the next one."""
    measured: dict[tuple[Place, int | None], list[Component]] = {}
    for reading in readings:
        for source_id in reading.source_ids or [None]:
            measured.setdefault((reading.place, source_id), []).extend(reading.measured)
    lacking = (place for (place, _pk), found in measured.items() if lacking_counterpart(found))
    return list(dict.fromkeys(lacking))


def _in_field(protocol: Protocol, name: str, message: str) -> Remark:
    return Remark(message, "surveys:edit_protocol", protocol.pk, f"#div_id_{name}")
