"""Any list as a file, streamed so that memory does not grow with its rows."""

from emfreg.core.export.cells import Cell, Sheet
from emfreg.core.export.exchange import EXCHANGES, Exchange
from emfreg.core.export.responses import FORMATS, download

__all__ = ["EXCHANGES", "FORMATS", "Cell", "Exchange", "Sheet", "download"]
