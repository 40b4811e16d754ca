"""A version of the operating rules against the last, word by word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Literal

from django.utils.translation import gettext

from emfreg.approvals.models import OperatingRules
from emfreg.documents.queries import attachments_of


@dataclass(frozen=True)
class Passage:
    text: str
    change: Literal["kept", "removed", "added"]


def changes(old: OperatingRules, new: OperatingRules) -> list[tuple[str, list[Passage]]]:
    """The heading and passages of each part that differs."""
    return [
        (heading, list(compare(before, after)))
        for (heading, before), (_heading, after) in zip(_parts(old), _parts(new), strict=True)
        if before.split() != after.split()
    ]


def compare(before: str, after: str) -> Iterator[Passage]:
    old, new = (re.findall(r"\S+\s*", f"{each.strip()} ") for each in (before, after))
    matcher = SequenceMatcher(a=[w.strip() for w in old], b=[w.strip() for w in new])
    for operation, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        removed, added = "".join(old[old_start:old_end]), "".join(new[new_start:new_end])
        if operation == "equal":
            yield Passage(added, "kept")
            continue
        if removed:
            yield Passage(removed, "removed")
        if added:
            yield Passage(added, "added")


def _parts(rules: OperatingRules) -> list[tuple[str, str]]:
    files = (f"{file.name} ({file.sha256[:8]})" for file in attachments_of(rules))
    return [
        (gettext("title"), rules.title),
        (gettext("sources"), "\n".join(map(str, rules.sources.all()))),
        *rules.sections,
        (gettext("Attachments"), "\n".join(files)),
    ]
