from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.core import display, text
from emfreg.core.layout import Action, Panel, panel
from emfreg.documents.panels import attachments
from emfreg.outbox.panels import notices
from emfreg.sources.models import Place, Source
from emfreg.surveys import queries, tables
from emfreg.surveys.models import Instrument, Protocol, Survey

panel(Survey, order=40)(notices)
for model in (Survey, Protocol, Instrument):
    panel(model, order=80)(attachments)


@panel(Source, order=30)
def tests_of_source(request: HttpRequest, source: Source) -> Panel:
    now = timezone.now()
    query = {"sources": str(source.pk)}
    rows: list[display.Row] = []
    if owed := queries.owed_tests([source.pk], now).get(source.pk):
        query["reason"] = owed.reason
        cause = str(owed.change or owed.reason.label)
        if owed.since and not owed.change:
            cause = gettext("In operation since %(day)s, untested") % {"day": text.day(owed.since)}
        status = display.Status(gettext("A test is owed"), "bad" if owed.since else "warn")
        rows.append((str(status), cause))
    if failed := queries.failed_tests([source.pk], now).get(source.pk):
        status = display.Status(gettext("The last test failed"), "bad")
        rows.append((str(status), display.links(result.place for result in failed)))
    surveys = source.surveys.prefetch_related("protocols")
    url = reverse("surveys:schedule", query=query)
    return Panel(
        gettext("Tests"),
        anchor="tests",
        help=gettext(
            "A source is tested before first operation and after each change or repair "
            "(§ 5(3)(a) of decree 123/1993)."
        ),
        rows=rows,
        table=tables.SurveyTable(surveys, orderable=False, exclude=["sources"]),
        is_log=True,
        empty=gettext("No test is recorded."),
        actions=[Action(gettext("Schedule a test"), url, primary=bool(rows))],
    )


@panel(Source, order=31)
def protocols_of_source(request: HttpRequest, source: Source) -> Panel:
    protocols = queries.listed_protocols().filter(sources=source)
    return Panel(
        gettext("Protocols"),
        anchor="protocols",
        table=tables.ProtocolTable(protocols, orderable=False, exclude=["sources"]),
        is_log=True,
        empty=gettext("No protocol yet, so the levels around this source are not known."),
        actions=new_protocol_actions(sources=str(source.pk)),
    )


@panel(Place, order=40)
def protocols_of_place(request: HttpRequest, place: Place) -> Panel:
    results = place.results.select_related("protocol").order_by("-protocol__measured_at", "-pk")
    acting = [str(source.pk) for source in place.sources.all()]
    return Panel(
        gettext("Protocols"),
        anchor="protocols",
        table=tables.ResultTable(results, orderable=False),
        is_log=True,
        empty=gettext("This place has not been measured yet."),
        actions=new_protocol_actions(sources=acting),
    )


@panel(Survey, order=20)
def three_day_notice(request: HttpRequest, survey: Survey) -> Panel | None:
    if survey.cancelled_at:
        return None
    tellings = queries.tellings(Survey.objects.filter(pk=survey.pk), timezone.now())
    return Panel(
        gettext("Three days' notice"),
        help=gettext("Both bodies must know of this date by %(day)s (§ 5(3)(a)).")
        % {"day": text.day(survey.last_notice_day)},
        table=tables.TellingTable(tellings, orderable=False),
        actions=[Action.to(gettext("Told by other means"), "surveys:told", survey.pk)],
    )


@panel(Survey, order=30)
def protocols_of_test(request: HttpRequest, survey: Survey) -> Panel | None:
    if survey.cancelled_at:
        return None
    protocols = queries.listed_protocols().filter(survey=survey)
    return Panel(
        gettext("Protocols"),
        anchor="protocols",
        table=tables.ProtocolTable(protocols, orderable=False, exclude=["sources"]),
        empty=gettext("Once the test has been held, it needs a protocol."),
        actions=new_protocol_actions(survey=str(survey.pk))
        if survey.is_past and not protocols
        else [],
    )


@panel(Instrument, order=20)
def calibrations(request: HttpRequest, instrument: Instrument) -> Panel:
    return Panel(
        gettext("Calibrations"),
        table=tables.CalibrationTable(instrument.calibrations.reverse(), orderable=False),
        empty=gettext("No calibration is recorded. Protocols will say so."),
        actions=[Action.to(gettext("Record a calibration"), "surveys:calibrate", instrument.pk)],
    )


def new_protocol_actions(**query: str | list[str]) -> list[Action]:
    return [
        Action.to(gettext("Write a protocol"), "surveys:add_protocol", query=query),
        Action.to(gettext("Record a laboratory's protocol"), "surveys:add_outside", query=query),
    ]
