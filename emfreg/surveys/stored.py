"""Values of the rules as the JSON that records hold."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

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
