"""Narda AMB-8059: a transcript of the serial line, with broadband readings among its replies."""

import re
from collections.abc import Iterator

from emfreg.readers.limits import check_row_count
from emfreg.readers.meters import log
from emfreg.readers.meters.series import Band, Reading, Series
from emfreg.readers.meters.source import Source
from emfreg.readers.tables.dates import DateOrder
from emfreg.rules.errors import InputError, gettext_noop

NAME = "Narda AMB-8059"
_IDENTITY = re.compile(r"#BM IDN=[^\r\n]{0,80}AMB-8059")
# Line ends can be missing, so a record runs to whatever starts next. "#BM MES=" is a status reply.
_RECORD = re.compile(r"(?<!#BM )MES=(?:(?!MES=|PAUSED|#BM).)*")
_FIELDS = re.compile(
    r"MES=(?P<level>[^;]*);(?:[^;]*;){3}(?P<unit>[^;]*);.*?-->(?P<moment>[^*>]{1,40})\*"
)


def recognises(source: Source) -> bool:
    return _IDENTITY.search(source.text) is not None


def read(source: Source) -> Series:
    check_row_count(source.text.count("MES="))
    whole_records = (_FIELDS.match(record) for _, record in _records(source.text))
    unit = next((fields["unit"] for fields in whole_records if fields), "V/m")
    band = Band(NAME, log.quantity_of(unit))

    def parse(line: int, record: str) -> Reading:
        fields = _FIELDS.match(record)
        if fields is None:
            raise InputError(log.INCOMPLETE)
        if fields["unit"].strip() != unit.strip():
            raise InputError(gettext_noop("Its unit differs from that of the first reading."))
        level, stamp = log.level_in(fields["level"], unit), fields["moment"].strip()
        moment = log.moment_in(stamp, stamp, DateOrder.DAY_FIRST, source.zone)
        return Reading(line, level, {band: level}, moment)

    return log.read_log(NAME, band.quantity, _records(source.text), parse)


def _records(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.replace("\r\r\n", "\n").splitlines(), start=1):
        for record in _RECORD.findall(line):
            yield number, record
