"""The long steps of an import. Each can be run again from its start after a break."""

import logging
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.utils import translation
from django.utils.translation import gettext

from emfreg.core import text
from emfreg.core.export.cells import chunks
from emfreg.core.locks import try_lock
from emfreg.core.scoping import operator_scope
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Action
from emfreg.readers.errors import MappingError, Question
from emfreg.readers.sheets import cell_text
from emfreg.rules.errors import InputError
from emfreg.transfer.kinds import IMPORTERS, Importer, Upload
from emfreg.transfer.models import Import, Job, Original, RejectedRow
from emfreg.transfer.services.imports import start_import

logger = logging.getLogger(__name__)
State = Job.State

#: A file that keeps killing its process must not keep the others waiting for ever.
MOST_ATTEMPTS = 3
MOST_NAMED = 50
REPORT_SECONDS = 0.4
#: SQLite keeps no queue of writers: one that waits tries again every tenth of a second.
PAUSE_SECONDS = 0.11


def turn(operator_id: int) -> AbstractContextManager[bool]:
    """An operator's imports run one at a time. Hold this around `advance`."""
    return try_lock(f"import-{operator_id}")


def advance(job: Job, checked: Importer | None = None) -> None:
    """Do the step that the job waits for. `checked` spares reading the file again."""
    with operator_scope(job.operator_id), translation.override(job.language):
        _update(job, attempts=job.attempts + 1)
        try:
            if job.attempts > MOST_ATTEMPTS:
                _stop(job, gettext("The work was cut off several times. Try a smaller file."))
            elif job.state == State.CANCELLING:
                _cancel(job)
            else:
                _check_or_import(job, checked)
        except InputError as error:
            _ask(job, error)
        except Exception:
            logger.exception("Import %s failed", job.record_id)
            _stop(job, gettext("The work stopped on an unexpected fault, which was logged."))


def import_checked(importer: Importer, kind: str, name: str) -> Job:
    """Import here and now, as `advance` does. If this process dies, the task takes over."""
    upload = importer.upload
    record = Import(
        operator_id=upload.operator_id, kind=kind, name=name, site=upload.site, place=upload.place
    )
    job = start_import(record, [upload.data], by=None).job
    _update(
        job,
        state=State.IMPORTING,
        mapping=upload.mapping,
        answers=upload.answers,
        skip_rejected=bool(importer.rejected),
        figures=importer.figures,
    )
    advance(job, importer)
    return job


class _Progress:
    def __init__(self, job: Job, *, is_writing: bool = False) -> None:
        self._job, self._last = job, time.monotonic()
        self._pauses = is_writing and connection.vendor == "sqlite"

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() - self._last >= REPORT_SECONDS:
            _update(self._job, done=done, total=total)
            if self._pauses:
                time.sleep(PAUSE_SECONDS)
            self._last = time.monotonic()


def _check_or_import(job: Job, checked: Importer | None) -> None:
    importer = checked or _checked(job)
    if job.state == State.IMPORTING:
        if (job.skip_rejected or not importer.rejected) and _store(job, importer):
            return _finish(job, importer)
        # Others have written since the preview. All or nothing means nothing, and a new preview.
        reason = gettext("The records changed while the file was being imported.")
        importer.undo(job.record, reason, _Progress(job, is_writing=True), job.user)
        importer = _checked(job)
        importer.warnings.append(reason + " " + gettext("Check it and confirm again."))
    return _update(job, state=State.READY, **_findings(job, importer))


def _checked(job: Job) -> Importer:
    record = job.record
    data = Original.objects.get(record=record).location.read_bytes()
    upload = Upload(job.operator_id, data, record.site, record.place, job.mapping, job.answers)
    importer = IMPORTERS[record.kind](upload)
    importer.check(_Progress(job))
    return importer


def _store(job: Job, importer: Importer) -> bool:
    try:
        importer.store(job.record, _Progress(job, is_writing=True), job.user)
    except ValidationError:
        return False
    return True


def _finish(job: Job, importer: Importer) -> None:
    record, findings = job.record, _findings(job, importer)
    created = importer.count_stored(record)
    if created != importer.new:  # An earlier run stored some, which this one found unchanged.
        unchanged = importer.new + importer.unchanged - created
        findings["figures"] |= job.figures | {"created": created, "unchanged": unchanged}
    with transaction.atomic():
        record.created, record.rejected = created, len(importer.rejected)
        ledger.change(record, by=job.user, action=Action.IMPORTED)
        _update(job, state=State.DONE, **findings)


def _cancel(job: Job) -> None:
    record, progress = job.record, _Progress(job, is_writing=True)
    kept = IMPORTERS[record.kind].undo(record, record.cancellation_reason, progress, job.user)
    warning = gettext("These stay, because they were changed or used since (%(count)d): %(names)s.")
    named = {"count": len(kept), "names": ", ".join(kept[:MOST_NAMED])}
    with transaction.atomic():
        ledger.change(record, by=job.user, action=Action.CANCELLED)
        _update(job, state=State.CANCELLED, warnings=[warning % named] if kept else [])


def _findings(job: Job, importer: Importer) -> dict[str, Any]:
    """Keep the rejected rows, and give the rest of what the check found."""
    Original.objects.filter(record=job.record).update(worker_ids=sorted(importer.names.mentioned))
    progress = _Progress(job, is_writing=True)
    stale = job.record.rejected_rows.values_list("pk", flat=True)
    for ids in chunks(list(stale)):
        RejectedRow.objects.filter(pk__in=ids).delete()
        progress(0, 0)
    for rows in chunks(_rejected_rows(job, importer)):
        RejectedRow.objects.bulk_create(rows)
        progress(0, 0)
    return {
        "headings": list(importer.table.headings),
        "guess": importer.table.mapping,
        "questions": _with_answered(job, *importer.questions.values()),
        "warnings": importer.warnings,
        "preview": importer.preview,
        "figures": importer.figures,
    }


def _rejected_rows(job: Job, importer: Importer) -> Iterator[RejectedRow]:
    rejections = {each.line: each for each in importer.rejected}
    for line, cells in importer.table.lines() if rejections else ():
        if line in rejections:
            yield RejectedRow(
                operator_id=job.operator_id,
                record_id=job.record_id,
                cells=list(map(cell_text, cells)),
                **rejections[line]._asdict(),
            )


def _ask(job: Job, error: InputError) -> None:
    message = error.message
    if isinstance(error, MappingError):
        _update(job, headings=list(error.headings), guess=dict(error.guess))
        titles = {each.key: each.title for each in IMPORTERS[job.record.kind].fields}
        if named := ", ".join(job.mapping.get(key) or titles[key] for key in error.missing):
            message = replace(message, params={**message.params, "missing": named})
    elif isinstance(error, Question):
        _update(job, questions=_with_answered(job, error))
    _stop(job, text.message(message))


def _with_answered(job: Job, *questions: Question) -> dict[str, Any]:
    """Answered questions stay, so that an answer can be changed."""
    return {key: each for key, each in job.questions.items() if key in job.answers} | {
        each.key: {
            "text": text.message(each.message),
            "choices": [[value, text.message(label)] for value, label in each.choices.items()],
        }
        for each in questions
    }


def _stop(job: Job, problem: str) -> None:
    """All or nothing: an import that cannot go on takes back the part that already counts."""
    importer = IMPORTERS[job.record.kind]
    try:
        if job.state == State.IMPORTING and importer.stores_in_parts:
            importer.undo(job.record, problem, _Progress(job, is_writing=True), job.user)
    finally:
        _update(job, problem=problem)


def _update(job: Job, **values: Any) -> None:
    for name, value in values.items():
        setattr(job, name, value)
    job.save(update_fields=values)
