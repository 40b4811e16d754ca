"""One search over the words that people typed, within the current scope."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.accounts.models import Organisation
from emfreg.approvals.models import Decision, OperatingRules, Submission
from emfreg.compliance.situation import url_of
from emfreg.core.access import Actor
from emfreg.core.matching import matching
from emfreg.core.scoping import operators_in_scope
from emfreg.documents.models import Attachment
from emfreg.documents.queries import visible_documents
from emfreg.exceedances.models import Exceedance, PublicExceedance
from emfreg.exposure.models import Stay
from emfreg.faults.models import Fault
from emfreg.outbox.models import Notice
from emfreg.outbox.queries import inbox
from emfreg.oversight.models import Reply, Thread
from emfreg.sources.models import MaintenanceTask, Place, Site, Source, SourceChange
from emfreg.surveys.models import Instrument, Protocol, Survey
from emfreg.workers.models import Worker

FIRST_HITS, MOST_HITS = 6, 200


@dataclass(frozen=True)
class Kind:
    code: str
    title: StrOrPromise
    rows: Callable[[Actor], QuerySet[Any]]
    fields: str
    #: The field that is shown under the name.
    detail: str = ""
    #: What naming a row and linking to it reads.
    related: str = ""


@dataclass(frozen=True)
class Hit:
    name: str
    url: str
    detail: str
    operator: Organisation | None


@dataclass(frozen=True)
class Group:
    kind: Kind
    hits: list[Hit]
    has_more: bool


def _all(model: Any) -> Callable[[Actor], QuerySet[Any]]:
    return lambda actor: model.objects.order_by(*model._meta.ordering or ["-pk"])


def _operators(actor: Actor) -> QuerySet[Organisation]:
    return operators_in_scope() if actor.is_reviewer else Organisation.objects.none()


def _noted_stays(actor: Actor) -> QuerySet[Stay]:
    """These few have an index of their own. Other stays are found through their worker or place."""
    return Stay.objects.filter(Q(note__gt="")).order_by("-start", "-pk")


def _notices(actor: Actor) -> QuerySet[Notice]:
    return inbox(actor) if actor.is_reviewer else Notice.objects.all()


def _documents(actor: Actor) -> QuerySet[Any]:
    return visible_documents()


_NAME = "worker__last_name worker__first_name worker__personal_number"
KINDS = [
    Kind("operators", _("Operators"), _operators, "name code company_number address", "address"),
    Kind(
        "workers",
        _("Workers"),
        _all(Worker),
        "last_name first_name personal_number job crew",
        "job",
    ),
    Kind(
        "sources",
        _("Sources"),
        _all(Source),
        "code name maker type_name serial_number notes",
        "maker",
    ),
    Kind("places", _("Places"), _all(Place), "code name notes", "site", "site"),
    Kind("sites", _("Sites"), _all(Site), "name address", "address"),
    Kind(
        "faults",
        _("Faults"),
        _all(Fault),
        "description source__code source__name",
        "description",
        "source",
    ),
    Kind(
        "changes",
        _("Changes and repairs"),
        _all(SourceChange),
        "description",
        "description",
        "source",
    ),
    Kind("maintenance", _("Maintenance"), _all(MaintenanceTask), "name", "source", "source"),
    Kind("exceedances", _("Exceedances"), _all(Exceedance), _NAME, "worker", "worker"),
    Kind(
        "public",
        _("Exceedances for the public"),
        _all(PublicExceedance),
        "description place__code place__name",
        "description",
        "place",
    ),
    Kind("stays", _("Stays"), _noted_stays, "note", "note", "place"),
    Kind("tests", _("Tests"), _all(Survey), "assessor note site__name", "site", "site"),
    Kind(
        "protocols",
        _("Protocols"),
        _all(Protocol),
        "number laboratory assessor conclusion",
        "assessor",
    ),
    Kind("instruments", _("Instruments"), _all(Instrument), "name serial_number"),
    Kind(
        "rules",
        _("Operating rules"),
        _all(OperatingRules),
        "title risks equipment procedures measures banned_activities authorised_people informing",
    ),
    Kind("submissions", _("Submissions"), _all(Submission), "title summary", "summary"),
    Kind(
        "decisions", _("Decisions"), _all(Decision), "reference comment", "reference", "submission"
    ),
    Kind("threads", _("Questions and orders"), _all(Thread), "subject text", "text"),
    Kind("replies", _("Replies"), _all(Reply), "text", "text", "thread"),
    Kind("documents", _("Documents"), _documents, "number title"),
    Kind("files", _("Attachments"), _all(Attachment), "name description", "description"),
    Kind("notices", _("Notices"), _notices, "subject"),
]


def search(actor: Actor, typed: str, only: str = "") -> list[Group]:
    """The first few of each kind, or with `only` many of that kind."""
    if not typed.strip():
        return []
    chosen = [kind for kind in KINDS if kind.code == only]
    most, groups = MOST_HITS if chosen else FIRST_HITS, []
    for kind in chosen or KINDS:
        if hits := list(islice(_hits(kind, actor, typed, most + 1), most + 1)):
            groups.append(Group(kind, hits[:most], len(hits) > most))
    return groups


def _hits(kind: Kind, actor: Actor, typed: str, wanted: int) -> Iterator[Hit]:
    rows = kind.rows(actor).filter(matching(typed, kind.fields.split()))
    names_operator = actor.is_reviewer and rows.model is not Organisation
    # Fetched afterwards, so that no join leads the database away from the table's own index.
    rows = rows.prefetch_related(*kind.related.split(), *["operator"] * names_operator)
    # A reviewer sees a file only with its record, which the scope alone does not say.
    is_checked = actor.is_reviewer and rows.model is Attachment
    for row in rows.iterator(wanted) if is_checked else rows[:wanted]:
        if not is_checked or row.is_visible():
            yield Hit(
                name=str(row),
                url=row.download_url if isinstance(row, Attachment) else url_of(row),
                detail=Truncator(str(getattr(row, kind.detail, ""))).chars(140),
                operator=row.operator if names_operator else None,
            )
