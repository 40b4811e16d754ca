"""The protocol as a numbered document."""

import base64
from collections.abc import Iterator, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.utils import timezone
from django.utils.translation import gettext

from emfreg.accounts.models import User
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment, Document
from emfreg.documents.queries import attachments_of
from emfreg.ledger import canonical
from emfreg.rules.clock import local_date
from emfreg.rules.decree.places import Conformity
from emfreg.rules.eu.sums import EuVerdict
from emfreg.sources import plans
from emfreg.sources.images import read_picture
from emfreg.surveys import figures, labels, method, queries
from emfreg.surveys.models import PlaceResult, Protocol, Reading, Survey

_READING_DATA = [
    "height_m",
    "neighbour",
    "power_percent",
    "levels",
    "window_start",
    "window_end",
    "sample_count",
    "total",
]
_RESULT_DATA = [
    "use",
    "hours",
    "levels",
    "share",
    "place_class",
    "conformity",
    "eu_share",
    "eu_verdict",
]


def issue_document(
    protocol: Protocol, results: Sequence[PlaceResult], *, by: User | None
) -> Document:
    sources = list(protocol.sources.all())
    readings = list(queries.readings_of(protocol))
    day = local_date(protocol.measured_at)
    classes = {result.place_id: result.class_status for result in results}
    shown = plans.plans_showing([result.place for result in results], sources)
    context = figures.of(protocol, results) | {
        "sources": sources,
        "tellings": queries.tellings(
            Survey.objects.filter(pk=protocol.survey_id or 0), timezone.now()
        ),
        "instruments": [
            (each, each.calibration_on(day), each.status_on(day))
            for each in protocol.instruments.prefetch_related("calibrations")
        ],
        "plans": [(plan, plans.sketch(plan, classes, embed=True)) for plan in shown],
        "sketches": list(_attached_sketches(protocol)),
        "rules": method.rules_used(readings, results),
        "conclusions": list(_conclusions(results)),
        "annexes": attachments_of(protocol),
    }
    return documents.issue(
        Document.Kind.PROTOCOL,
        protocol,
        title=", ".join(map(str, sources)),
        template="surveys/pdf/protocol.html",
        context=context,
        data={"protocol.json": canonical.dumps(_data(protocol, readings, results))},
        supersedes=protocol.corrects.document if protocol.corrects else None,
        by=by,
    )


def has_sketch(protocol: Protocol) -> bool:
    places = [reading.place for reading in protocol.readings.select_related("place")]
    return (
        attachments_of(protocol).filter(purpose=Attachment.Purpose.PLAN).exists()
        or plans.plans_showing(places, protocol.sources.all()).exists()
    )


def _attached_sketches(protocol: Protocol) -> Iterator[tuple[Attachment, str]]:
    """As data URIs. A sketch that is no picture is only listed among the annexes."""
    for attachment in attachments_of(protocol).filter(purpose=Attachment.Purpose.PLAN):
        try:
            with attachment.location.open("rb") as content:
                picture = read_picture(File(content, attachment.name)).file
        except ValidationError:
            continue
        kind = str(picture.name).rpartition(".")[2]
        yield attachment, f"data:image/{kind};base64,{base64.b64encode(picture.read()).decode()}"


def _conclusions(results: Sequence[PlaceResult]) -> Iterator[tuple[str, str]]:
    """Each act's verdicts, with the places that have them."""
    found: dict[tuple[str, str], list[str]] = {}
    decree = {
        Conformity.FAILS: gettext("the limits are exceeded at the planned use"),
        Conformity.INCOMPLETE: gettext("not all sources were assessed"),
        Conformity.BORDERLINE: gettext("the limits are kept, but not with the uncertainty added"),
        Conformity.COMPLIES: gettext("the limits are kept at the planned use"),
    }
    for conformity, words in decree.items():
        for result in results:
            if result.conformity == conformity:
                found.setdefault((labels.act("1993"), words), []).append(result.place.code)
    for result in sorted(results, key=lambda each: each.eu_verdict == EuVerdict.WITHIN):
        verdict = labels.act("eu", result.audience), str(result.eu_status.label).lower()
        found.setdefault(verdict, []).append(result.place.code)
    for (act, words), codes in found.items():
        yield f"{act}: {words}", ", ".join(codes)


def _data(
    protocol: Protocol, readings: Sequence[Reading], results: Sequence[PlaceResult]
) -> dict[str, Any]:
    """The figures for programs to read: frequencies in Hz, levels in V/m, A/m and mW/cm²."""
    return {
        "measured_at": protocol.measured_at,
        "valid_from": protocol.counts_from,
        "uncertainty": [protocol.uncertainty, protocol.uncertainty_unit],
        "readings": [
            {"place": each.place.code, "sources": [source.code for source in each.sources.all()]}
            | {name: getattr(each, name) for name in _READING_DATA}
            for each in readings
        ],
        "results": [
            {"place": each.place.code} | {name: getattr(each, name) for name in _RESULT_DATA}
            for each in results
        ],
    }
