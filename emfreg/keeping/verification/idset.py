from collections import defaultdict
from collections.abc import Iterable

PAGE = 1 << 12


class IdSet:
    """A set of ids at one bit each: a million of them take 125 kB."""

    def __init__(self, ids: Iterable[int] = ()) -> None:
        self._pages: defaultdict[int, bytearray] = defaultdict(lambda: bytearray(PAGE // 8))
        for number in ids:
            self.add(number)

    def add(self, number: int) -> bool:
        """Add the id, and say whether it is new."""
        page, index, bit = self._pages[number // PAGE], number % PAGE >> 3, 1 << (number & 7)
        if page[index] & bit:
            return False
        page[index] |= bit
        return True

    def __contains__(self, number: int) -> bool:
        page = self._pages.get(number // PAGE)
        return page is not None and bool(page[number % PAGE >> 3] & 1 << (number & 7))
