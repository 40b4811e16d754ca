"""A record's ledger entries, as its readers may see them and in their words."""

from emfreg.ledger.history.entries import entries_of
from emfreg.ledger.history.events import Event, describe

__all__ = ["Event", "describe", "entries_of"]
