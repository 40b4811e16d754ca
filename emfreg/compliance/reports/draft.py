import json
from dataclasses import dataclass
from typing import Any

from emfreg.accounts.models import User
from emfreg.core.models import Tracked
from emfreg.documents import services as documents
from emfreg.documents.models import Document


@dataclass(frozen=True)
class Draft:
    """A report with all its figures gathered, so that issuing it keeps no writer waiting."""

    kind: Document.Kind
    about: Tracked
    title: str
    template: str
    context: dict[str, Any]
    figures: dict[str, Any]

    def issue(self, *, by: User | None) -> Document:
        embedded = json.dumps(self.figures, ensure_ascii=False, indent=1, default=str)
        return documents.issue(
            self.kind,
            self.about,
            title=self.title,
            template=self.template,
            context=self.context,
            data={"report.json": embedded},
            by=by,
        )
