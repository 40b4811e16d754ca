from datetime import date, datetime, timedelta

from django.core.files.base import ContentFile
from django.utils import timezone

from emfreg.rules.units import parse_level
from emfreg.surveys import meters, services
from emfreg.surveys.models import Calibration, Instrument, Protocol, Reading, Reason, Survey
from emfreg.surveys.origins import Origin
from tests.world import at


def schedule(*sources, starts_at=None, by=None, **fields):
    starts_at = starts_at or timezone.now() + timedelta(days=10)
    survey = Survey(**{"reason": Reason.FIRST, "starts_at": starts_at, **fields})
    return services.schedule_test(survey, sources, by=by)


def make_instrument(operator, calibrated_on=date(2019, 6, 1), valid_until=date(2099, 1, 1)):
    instrument = Instrument(operator=operator, name="Field meter FM-3", serial_number="A-0042")
    services.save_instrument(instrument, by=None)
    calibration = Calibration(
        instrument=instrument, calibrated_on=calibrated_on, valid_until=valid_until
    )
    services.record_calibration(calibration, by=None)
    return instrument


def make_draft(*sources, measured_at="2020-01-01 00:00", instruments=None, **fields):
    """By default it is measured just as the world's sources start, so that no test is owed."""
    fields = {
        "reason": Reason.FIRST,
        "measured_at": measured_at if isinstance(measured_at, datetime) else at(measured_at),
        "assessor": "Ing. Ľudmila Šťastná",
        "certificate_number": "OOD/1234",
        "uncertainty": 10.0,
        **fields,
    }
    if instruments is None:
        instruments = [make_instrument(sources[0].operator)]
    return services.save_draft(Protocol(**fields), sources, instruments, by=None)


def add_reading(draft, place, *levels, sources=None, origin=None, **fields):
    """`add_reading(draft, place, "60 V/m", "2 A/m")`, by default of all the draft's sources."""
    sources = list(draft.sources.all()) if sources is None else sources
    origin = origin or Origin.of(sources)
    components = [origin.component(each.quantity, each.value) for each in map(parse_level, levels)]
    reading = Reading(protocol=draft, place=place, **fields)
    return services.add_reading(reading, sources, components, by=None)


def issue_protocol(place, *levels, sources=None, **fields):
    """`issue_protocol(world.place, "60 V/m", measured_at="2026-03-02 10:00")`."""
    fields = {"one_quantity_reason": "Far field.", **fields}
    draft = make_draft(*(sources or place.sources.all()), **fields)
    add_reading(draft, place, *(levels or ["60 V/m"]))
    return services.issue_protocol(draft, by=None)


def correct_protocol(protocol, *levels):
    """Supersede a protocol with one that has these levels at each of its places."""
    draft = services.start_correction(protocol, "Misread.", by=None)
    for reading in draft.readings.all():
        add_reading(draft, reading.place, *levels, sources=list(reading.sources.all()))
        services.remove_reading(reading, by=None)
    return services.issue_protocol(draft, by=None)


#: Ten minutes at 2 V/m and two at 8 V/m, one sample a minute, as a MonitEM writes them.
METER_LOG = (
    "Wavecontrol MonitEM\nUnits:,V/m\nDate,Time,Value\n"
    + "".join(
        f"2024/04/23,10:{minute:02}:00,{2 if minute < 10 else 8}.0,\n" for minute in range(12)
    )
).encode()
BANDED_TABLE = b"Bod;GSM900;LTE1800\nP1;3,0;4,0\nP1;1,0;4,5\nB2;0,5;0,5\n"


def upload(draft, content=METER_LOG, name="log.txt"):
    examined = meters.examine(content, draft.operator_id)
    return services.add_meter_file(draft, examined, ContentFile(content, name=name), by=None)


def take_reading(file, place, start=None, end=None):
    sources = list(file.protocol.sources.all())
    extract = meters.extract(meters.read(file), Origin.of(sources), start, end)
    reading = Reading(protocol=file.protocol, place=place, meter_file=file)
    return services.take_reading(reading, sources, extract, by=None)
