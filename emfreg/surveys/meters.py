"""From a meter's file to the levels of a reading."""

import hashlib
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from emfreg.readers.errors import Question
from emfreg.readers.meters import Band, Series, guess_mapping, recognise
from emfreg.rules.errors import InputError
from emfreg.rules.eu.averaging import worst_window
from emfreg.rules.fields import Component
from emfreg.surveys import parsing, stored
from emfreg.surveys.models import MeterFile
from emfreg.surveys.origins import Origin

#: Up to here a plain table is read in about a second. The known meters' logs read far faster.
LONG_TABLE_BYTES = 100_000


@dataclass(frozen=True)
class Extract:
    """What a file holds for one place and time window."""

    components: list[Component]
    count: int
    total: stored.Json
    first: datetime | None
    last: datetime | None


def examine(data: bytes, operator_id: int) -> MeterFile:
    """An unsaved file, with its format set unless the user must first say how to read it."""
    file = MeterFile(operator_id=operator_id)
    if recognise(data):
        with suppress(Question):
            read(file, data)
        return file
    headings, _guess = guess_mapping(data)
    file.layout = hashlib.sha256("\n".join(headings).encode()).hexdigest()
    alike = MeterFile.objects.filter(operator_id=operator_id, layout=file.layout)
    if earlier := alike.exclude(format="").last():
        file.mapping = earlier.mapping
        if not _is_long_table(file, len(data)):
            # The page that asks about the columns then shows what went wrong.
            with suppress(InputError):
                read(file, data)
    return file


def read(file: MeterFile, data: bytes | None = None) -> Series:
    """Read the file as its mapping and answers say, and note on it its format and warnings.

    A long table raises `parsing.NotReadError` until it has been read in the background.
    """
    if _is_long_table(file, file.original.size if data is None else len(data)):
        series = parsing.read_in_background(file)
    else:
        content = file.original.location.read_bytes() if data is None else data
        series = parsing.read_now(file, content)
    file.format = series.format
    file.stored_warnings = [stored.dump_message(warning) for warning in series.warnings]
    return series


def _is_long_table(file: MeterFile, size: int) -> bool:
    return bool(file.layout) and size > LONG_TABLE_BYTES


def extract(
    series: Series,
    origin: Origin,
    start: datetime | None = None,
    end: datetime | None = None,
    place: str = "",
) -> Extract:
    """One component for each of the meter's bands, with its worst EU averaging window."""
    chosen = replace(series, readings=series.select(start, end, place or None))
    summary = chosen.summarise()
    samples: dict[Band, list[tuple[float, float]]] = defaultdict(list)
    for sample in chosen.readings:
        if sample.moment:
            for band, level in sample.values.items():
                samples[band].append((sample.moment.timestamp(), level))
    # Rows for one place that have no times are its heights, of which the largest counts.
    largest_counts = bool(place) and not samples

    components = []
    for band, found in summary.bands.items():
        rms = found.max if largest_counts else found.rms
        component = origin.component(band.quantity, rms, found.max, band.edges_hz)
        if band in samples:
            worst = worst_window(samples[band], band.quantity, component.high_hz)
            component = replace(component, window_rms=worst)
        components.append(component)
    total = summary.total
    return Extract(
        components,
        summary.count,
        {
            "quantity": series.quantity,
            "rms": total.max if largest_counts else total.rms,
            "peak": total.max,
        },
        *(chosen.period or (None, None)),
    )
