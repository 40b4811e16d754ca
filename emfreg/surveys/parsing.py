"""Reading a meter's file. A long table takes seconds, so a page only asks for it."""

import hashlib
import json
from functools import lru_cache

from django.db.models import QuerySet

from emfreg.core import background
from emfreg.documents.models import Attachment
from emfreg.readers.errors import Question
from emfreg.readers.meters import MeterMapping, Series, read_meter_file
from emfreg.rules.errors import InputError
from emfreg.surveys import stored
from emfreg.surveys.models import MeterFile, Parse

#: A table that keeps killing its process must not keep the others waiting for ever.
MOST_ATTEMPTS = 3


class NotReadError(Exception):
    """The table is still being read, or that failed. Asking again after a failure starts afresh."""

    def __init__(self, *, has_failed: bool) -> None:
        self.has_failed = has_failed


def read_now(file: MeterFile, content: bytes) -> Series:
    return _remembered(content, _instructions(file))


def read_in_background(file: MeterFile) -> Series:
    """What `read_now` would return or raise, once the task has got to it."""
    instructions = _instructions(file)
    name = json.dumps([file.original_id, file.mapping, file.answers], sort_keys=True)
    parse, is_new = Parse.objects.get_or_create(
        key=hashlib.sha256(name.encode()).hexdigest(),
        defaults={"original_id": file.original_id, "instructions": instructions},
    )
    if is_new:
        background.wake("emfreg.surveys.tasks.read_long_tables")
    if parse.has_failed:
        parse.delete()
    if not parse.outcome:
        raise NotReadError(has_failed=parse.has_failed)
    outcome = json.loads(parse.outcome)
    if "question" in outcome:
        raise stored.load_question(outcome["question"])
    if "refusal" in outcome:
        cause = stored.load_message(outcome["refusal"])
        raise InputError(cause.template, **cause.params)
    return stored.load_series(outcome["series"])


def waiting() -> QuerySet[Parse]:
    return Parse.objects.filter(outcome="", has_failed=False).order_by("asked_at")


def fulfil(parse: Parse) -> None:
    row = Parse.objects.filter(pk=parse.pk)
    if parse.attempts >= MOST_ATTEMPTS:
        row.update(has_failed=True)
        return
    row.update(attempts=parse.attempts + 1)
    try:
        row.update(outcome=json.dumps(_outcome(parse.original, parse.instructions)))
    except Exception:
        row.update(has_failed=True)
        raise


def _outcome(original: Attachment, instructions: str) -> stored.Json:
    try:
        return {"series": stored.dump_series(_read(original.location.read_bytes(), instructions))}
    except Question as question:
        return {"question": stored.dump_question(question)}
    except InputError as error:
        return {"refusal": stored.dump_message(error.message)}


def _instructions(file: MeterFile) -> str:
    return json.dumps([file.mapping, file.answers])


def _read(content: bytes, instructions: str) -> Series:
    mapping, answers = json.loads(instructions)
    return read_meter_file(
        content, mapping=MeterMapping.from_json(mapping) if mapping else None, answers=answers
    )


_remembered = lru_cache(maxsize=1)(_read)  # A file's pages follow one another.
