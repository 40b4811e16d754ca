"""Protocols, approvals and signs: complete for the welder, with gaps elsewhere."""

from datetime import timedelta

from emfreg.approvals import services as approvals
from emfreg.approvals.models import OperatingRules, OpinionRequest, Regime, TypeApproval
from emfreg.demo.cast import Cast, days_ago, on, stand_in_file
from emfreg.demo.equipment import Equipment
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.rules.units import parse_level
from emfreg.sources import services as sources
from emfreg.sources.models import Source, WarningSign
from emfreg.surveys import services as surveys
from emfreg.surveys.models import Calibration, Instrument, Protocol, Reading, Reason
from emfreg.surveys.origins import Origin

#: M1 keeps the 1993 limits at its hour a shift, yet is above the EU action level. M8 fails.
LEVELS = {
    "M1": ["70 V/m"],
    "M2": ["18 V/m"],
    "M3": ["3 V/m"],
    "M4": ["60 V/m", "3.5 A/m"],
    "M6": ["6 V/m"],
    "M7": ["120 V/m"],
    "M8": ["2.3 V/m"],
}
RULES = {
    "risks": "Ožiarenie obsluhy je uvedené v protokole o meraní.",
    "equipment": "Zdroj má tieniaci kryt s blokovaním.",
    "procedures": "Obsluha zakladá materiál najviac jednu hodinu za zmenu.",
    "measures": "Pri poruche krytu obsluha zdroj ihneď vypne a poruchu ohlási.",
    "banned_activities": "Prevádzka s odňatým krytom.",
    "authorised_people": "Len zdravotne spôsobilí a poučení pracovníci.",
    "informing": "Poučenie pri nástupe a potom raz za rok.",
}


def measure(cast: Cast, equipment: Equipment) -> None:
    by, measured_at = cast.officer, on(cast.first_day, 0)
    meter = Instrument(operator=cast.operator, name="Vzorový merač poľa", serial_number="0001")
    surveys.save_instrument(meter, by=by)
    for calibrated_on in (cast.first_day - timedelta(days=30), days_ago(20)):
        surveys.record_calibration(
            Calibration(instrument=meter, calibrated_on=calibrated_on), by=by
        )
    for source in (equipment.welder, equipment.heater, equipment.transmitter):
        draft = Protocol(
            reason=Reason.FIRST,
            measured_at=measured_at,
            assessor="Ing. Ľudmila Meracia",
            certificate_number="UKÁŽKA/1",
            uncertainty=10.0,
            mode="Plný výkon, kryty zatvorené.",
        )
        surveys.save_draft(draft, [source], [meter], by=by)
        origin = Origin.of([source])
        for place in source.places.all():
            levels = map(parse_level, LEVELS[place.code])
            components = [origin.component(level.quantity, level.value) for level in levels]
            reading = Reading(protocol=draft, place=place, height_m=1.5)
            surveys.add_reading(reading, [source], components, by=by)
        surveys.issue_protocol(draft, by=by)


def approve(cast: Cast, equipment: Equipment) -> list[OperatingRules]:
    """Returns the rules in force."""
    by, places = cast.officer, equipment.places
    running = [equipment.welder, equipment.heater, equipment.transmitter]
    in_force = [
        write_rules(cast, "Prevádzkový poriadok haly A", running[:2]),
        write_rules(cast, "Prevádzkový poriadok vysielača", running[2:]),
    ]
    for rules in in_force:
        approvals.submit_rules(rules, cast.paper("PP"), by=by)
        approvals.request_opinion(OpinionRequest(), rules.sources.all(), cast.paper("ZP"), by=by)
    for source in (*running, equipment.radar):
        documents.attach(source, stand_in_file("projekt"), Attachment.Purpose.DESIGN, by=by)
        approval = TypeApproval(source=source, reference="UKÁŽKA/MZ", issued_on=cast.first_day)
        approvals.record_type_approval(approval, stand_in_file("schvalenie"), by=by)
    for code in ("M1", "M2", "M4", "M6", "M7"):
        regime = Regime(
            place=places[code], terms="Vstup len so súhlasom majstra a so zápisom pobytu."
        )
        approvals.propose_regime(regime, cast.paper("R"), by=by)
        if code != "M7":
            sources.record_sign(WarningSign(place=places[code], since=cast.first_day), by=by)
    return in_force


def write_rules(cast: Cast, title: str, covered: list[Source]) -> OperatingRules:
    return approvals.save_rules(OperatingRules(title=title, **RULES), covered, by=cast.officer)
