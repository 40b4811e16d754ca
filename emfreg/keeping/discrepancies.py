"""What a verification can find. It names records by number, never by their content."""

from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from emfreg.keeping.names import column_labels, name_of


class Kind(models.TextChoices):
    ENTRY_MISSING = "entry_missing", _("Ledger entries are missing, the last of them this one.")
    ENTRY_CHANGED = "entry_changed", _("The ledger entry was changed.")
    CONTENT_MISSING = "content_missing", _("Its content is gone without a disposal.")
    CONTENT_CHANGED = "content_changed", _("The content of the ledger entry was changed.")
    CHAIN_REWRITTEN = "chain_rewritten", _("The ledger no longer holds this entry as verified.")
    CHANGED = "changed", _("The record differs from its last ledger entry.")
    REMOVED = "removed", _("The record was removed.")
    SLIPPED_IN = "slipped_in", _("The record was added without a ledger entry.")
    FILE_MISSING = "file_missing", _("The file is missing or cannot be read.")
    FILE_CHANGED = "file_changed", _("The file was changed.")
    TOTAL_WRONG = "total_wrong", _("The cycle totals do not match the stays.")
    TOTALS_UNCHECKED = "totals_unchecked", _("The cycle totals could not be computed again.")
    UNGUARDED = "unguarded", _("The database does not guard this table against changes.")


@dataclass(frozen=True)
class Discrepancy:
    kind: str
    #: A record's key, `entry:<sequence>`, or a table.
    subject: str
    #: Such as the columns that differ.
    detail: str = ""

    def __str__(self) -> str:
        shown = (
            column_labels(self.subject, self.detail) if self.kind == Kind.CHANGED else self.detail
        )
        detail = f" ({shown})" if shown else ""
        return f"{name_of(self.subject)}: {Kind(self.kind).label}{detail}"
