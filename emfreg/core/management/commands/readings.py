from collections.abc import Iterator
from typing import Any

from django.core.management import CommandError, CommandParser

from emfreg.core.management.file_command import FileCommand, Report
from emfreg.readers.errors import Question
from emfreg.readers.meters import UNIT, Series, Statistic, Summary, read_meter_file, recognise
from emfreg.rules.clock import LOCAL_ZONE
from emfreg.rules.errors import Message
from emfreg.rules.units import Level, Quantity, format_level

_USUAL_UNIT = Quantity.E.unit
_UNIT_ASSUMED = Message(f"No unit was found. Levels were read as {_USUAL_UNIT}; see --unit.")


class Command(FileCommand):
    help = "Summarise a meter's file, or a table of readings."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--unit", metavar="U", default="", help="the unit of a file that states none"
        )

    def report(self, data: bytes, **options: Any) -> Report:
        series = _read(data, options["unit"])
        summary = series.summarise()
        figures = {
            "format": series.format,
            "count": summary.count,
            "max": summary.total.max,
            "rms": summary.total.rms,
            "unit": series.quantity.unit,
        }
        return Report(figures, list(_describe(series, summary)), series.warnings)


def _read(data: bytes, unit: str) -> Series:
    try:
        return read_meter_file(data, answers={UNIT: unit})
    except Question as question:
        if question.key != UNIT:
            raise
        if recognise(data):
            raise CommandError(f"{question} Give it with --unit, as in --unit V/m.") from question
    # Nothing is judged or stored here, so a plain table is summarised on a stated assumption.
    return read_meter_file(data, answers={UNIT: _USUAL_UNIT}).warned(_UNIT_ASSUMED)


def _describe(series: Series, summary: Summary) -> Iterator[str]:
    yield f"Format: {series.format}"
    yield f"Readings: {summary.count}"
    if series.period:
        first, last = (moment.astimezone(LOCAL_ZONE) for moment in series.period)
        yield f"Period: {first:%Y-%m-%d %H:%M:%S} to {last:%Y-%m-%d %H:%M:%S}"
    yield f"Total: {_levels(summary.total, series.quantity)}"
    if len(summary.bands) > 1:
        for band, statistic in summary.bands.items():
            yield f"  {band.label}: {_levels(statistic, band.quantity)}"


def _levels(statistic: Statistic, quantity: Quantity) -> str:
    rms, highest = (format_level(Level(quantity, each)) for each in (statistic.rms, statistic.max))
    return f"{'mean' if quantity == Quantity.S else 'RMS'} {rms}, max {highest}"
