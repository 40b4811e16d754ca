"""The frequencies that a heading names, as in "900 MHz", "87,5-108 MHz" or "LTE800"."""

import re

from emfreg.readers.tables.words import fold
from emfreg.rules.errors import InputError
from emfreg.rules.units import MHZ, parse_frequency

_NUMBER = r"[0-9]{1,3}(?: [0-9]{3})+|[0-9]{1,12}(?:[.,][0-9]{1,9})?"
_FREQUENCIES = re.compile(
    rf"(?<![0-9.,])(?:({_NUMBER}) ?([kMG]?Hz)? ?[-–] ?)?({_NUMBER}) ?([kMG]?Hz)", re.IGNORECASE
)
_MOBILE_SERVICE = re.compile(r"(?:[2-5]g|gsm|dcs|umts|lte|nr)+([0-9]{3,4})")
# The European allocation behind each name, from the lowest uplink to the highest downlink.
_MOBILE_EDGES_MHZ = {
    "700": (703, 788),
    "800": (791, 862),
    "900": (880, 960),
    "1800": (1710, 1880),
    "2100": (1920, 2170),
    "2600": (2500, 2690),
    "3500": (3400, 3800),
    "3600": (3400, 3800),
    "3700": (3400, 3800),
}


def edges_named_by(heading: str) -> tuple[float, float] | None:
    if written := _FREQUENCIES.search(heading):
        low, low_unit, high, unit = written.groups()
        try:
            edges = [
                parse_frequency(f"{low or high} {low_unit or unit}"),
                parse_frequency(f"{high} {unit}"),
            ]
        except InputError:
            return None
        return min(edges), max(edges)
    service = _MOBILE_SERVICE.match(fold(heading))
    if service and service[1] in _MOBILE_EDGES_MHZ:
        low_mhz, high_mhz = _MOBILE_EDGES_MHZ[service[1]]
        return low_mhz * MHZ, high_mhz * MHZ
    return None
