"""One reader for every table: find the header, then read typed values row by row."""

from emfreg.readers.tables.columns import Column
from emfreg.readers.tables.row import Row
from emfreg.readers.tables.table import Table, open_table
from emfreg.readers.tables.words import Vocabulary

__all__ = ["Column", "Row", "Table", "Vocabulary", "open_table"]
