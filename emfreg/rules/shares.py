"""Shares of a limit: how they are compared, and how they are shown."""

from emfreg.rules.numerals import format_number

# Coarse enough to absorb floating-point noise, far finer than any measurement.
DECIMALS = 6
TENFOLD = 10
_SMALLEST_PERCENT = 0.01


def rounded(share: float) -> float:
    return round(share, DECIMALS)


def exceeds(share: float, limit: float = 1) -> bool:
    """The comparison behind every verdict. A limit is met at equality."""
    return rounded(share) > limit


def format_share(share: float, decimal: str = ".") -> str:
    """A percentage, with the digits it takes to tell it from zero, the limit and the tenfold."""
    if 0 < 100 * share < _SMALLEST_PERCENT:
        return f"< {format_number(_SMALLEST_PERCENT, decimal=decimal)} %"
    percent = round(100 * rounded(share), DECIMALS - 2)
    shown = format_number(percent, 3)
    digits = 3
    while float(shown) in (100, 100 * TENFOLD) and float(shown) != percent:
        digits += 1
        shown = format_number(percent, digits)
    return f"{shown.replace('.', decimal)} %"
