"""Numbers as people write them, with a decimal comma or a decimal point."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal

from emfreg.rules.errors import InputError, gettext_noop

_NUMBER = re.compile(
    r"""
    [+-]?
    (?: (?: [0-9]{1,3} (?:\ [0-9]{3})+ | [0-9]+ ) (?:[.,][0-9]*)? | [.,][0-9]+ )
    (?: [eE] [+-]? [0-9]{1,3} )?
    """,
    re.VERBOSE,
)
_MAYBE_THOUSANDS = re.compile(r"(?P<whole>[+-]?[1-9][0-9]{0,2})(?P<mark>[.,])(?P<rest>[0-9]{3})")


class AmbiguousNumberError(InputError):
    """A number such as 1,234, whose two readings differ a thousandfold."""


def parse_decimal(text: str, *, decimal: str | None = None) -> Decimal:
    """Read a number exactly. Only spaces group thousands, so no comma or point is ever dropped.

    `decimal` is the mark that the writer is known to use. It settles 1,234 only when it is the
    mark in the text: a writer of points may have meant that comma either way.
    """
    tidy = " ".join(text.replace("−", "-").split())
    if not _NUMBER.fullmatch(tidy):
        raise InputError(
            gettext_noop("“%(text)s” is not a number. Write it like 1234.5 or 1 234,5."), text=tidy
        )
    doubtful = _MAYBE_THOUSANDS.fullmatch(tidy)
    if doubtful and doubtful["mark"] != decimal:
        raise AmbiguousNumberError(
            gettext_noop("“%(text)s” can be read in two ways. Write %(whole)s or %(fraction)s."),
            text=tidy,
            whole=doubtful["whole"] + doubtful["rest"],
            fraction=f"{tidy}0",
        )
    number = Decimal(tidy.replace(" ", "").replace(",", "."))
    if not math.isfinite(number):
        raise InputError(gettext_noop("“%(text)s” is too large."), text=tidy)
    return number


def parse_number(text: str, *, decimal: str | None = None) -> float:
    return float(parse_decimal(text, decimal=decimal))


def format_number(value: float, digits: int = 4, decimal: str = ".") -> str:
    """Show `digits` significant digits, but every whole digit, and never an exponent."""
    if value == 0:
        return "0"
    exact = Decimal(str(value))
    places = digits - 1 - exact.adjusted()
    if places <= 0:
        return f"{exact.to_integral_value(ROUND_HALF_UP):f}"
    rounded = exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return f"{rounded.normalize():f}".replace(".", decimal)
