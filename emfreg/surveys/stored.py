"""Values of the rules and readers as the JSON that records hold."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime
from typing import Any

from emfreg.readers.errors import Question
from emfreg.readers.meters import Band, Reading, Series
from emfreg.rules.errors import Message
from emfreg.rules.fields import Antenna, Component, Motion
from emfreg.rules.units import Quantity

Json = dict[str, Any]


def dump_components(components: Iterable[Component]) -> list[Json]:
    return [asdict(component) for component in components]


def load_components(stored: Iterable[Json]) -> list[Component]:
    return [
        Component(
            each["low_hz"],
            each["high_hz"],
            Quantity(each["quantity"]),
            each["rms"],
            each["peak"],
            Antenna(Motion(each["antenna"]["motion"]), each["antenna"]["angle"]),
            each["window_rms"],
        )
        for each in stored
    ]


def dump_message(message: Message) -> Json:
    """Untranslated, so that each reader sees it in their own language."""
    params = {
        name: dump_message(value) if isinstance(value, Message) else str(value)
        for name, value in message.params.items()
    }
    return {"template": message.template, "params": params}


def load_message(stored: Json) -> Message:
    params = {
        name: load_message(value) if isinstance(value, dict) else value
        for name, value in stored["params"].items()
    }
    return Message(stored["template"], params)


def dump_question(question: Question) -> Json:
    choices = {key: dump_message(each) for key, each in question.choices.items()}
    return {"message": dump_message(question.message), "key": question.key, "choices": choices}


def load_question(stored: Json) -> Question:
    choices = {key: load_message(each) for key, each in stored["choices"].items()}
    return Question(load_message(stored["message"]), stored["key"], choices)


def dump_series(series: Series) -> Json:
    """Each band is written once, and a reading names it by its position."""
    positions: dict[Band, int] = {}
    readings = [
        (
            each.line,
            each.total,
            [(positions.setdefault(band, len(positions)), v) for band, v in each.values.items()],
            each.moment and each.moment.isoformat(),
            each.place,
        )
        for each in series.readings
    ]
    return {
        "format": series.format,
        "quantity": series.quantity,
        "bands": [(band.label, band.quantity, band.edges_hz) for band in positions],
        "readings": readings,
        "warnings": [dump_message(each) for each in series.warnings],
    }


def load_series(stored: Json) -> Series:
    bands = [
        Band(label, Quantity(quantity), edges and tuple(edges))
        for label, quantity, edges in stored["bands"]
    ]
    readings = [
        Reading(
            line,
            total,
            {bands[position]: level for position, level in values},
            moment and datetime.fromisoformat(moment),
            place,
        )
        for line, total, values, moment, place in stored["readings"]
    ]
    warnings = [load_message(each) for each in stored["warnings"]]
    return Series(stored["format"], Quantity(stored["quantity"]), readings, warnings)
