"""The kinds of record that apps build on, and core's own bookkeeping."""

from typing import Any, ClassVar, Self

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import Actor
from emfreg.core.scoping import ScopedManager, StandingManager, current_scope


class Tracked(models.Model):
    """Anything whose changes go into the ledger."""

    #: The foreign key to the record on whose page this one, and its history, is shown.
    parent_field: ClassVar[str] = ""

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        if self.parent is None:
            raise NotImplementedError
        return self.parent.get_absolute_url()

    @property
    def key(self) -> str:
        """A name that outlives table layouts and database moves, such as `sources.source:12`."""
        return f"{self._meta.label_lower}:{self.pk}"

    @property
    def chain_id(self) -> int:
        """The organisation in whose ledger this belongs."""
        raise NotImplementedError

    @property
    def parent(self) -> "Tracked | None":
        return getattr(self, self.parent_field) if self.parent_field else None

    @property
    def subject_id(self) -> int | None:
        """The worker whose personal record this is part of."""
        return None

    def is_visible(self) -> bool:
        """Whether the current scope may open this."""
        scope = current_scope()
        return scope.worker_id is None and self.chain_id in scope.operator_ids


def find(key: str) -> Tracked | None:
    """The record that a key names, in whatever scope it lies."""
    label, _colon, pk = key.partition(":")
    try:
        record = apps.get_model(label)._base_manager.filter(pk=int(pk)).first()
    except (LookupError, ValueError):
        return None
    return record if isinstance(record, Tracked) else None


class Scoped(models.Model):
    """A row that belongs to one operator."""

    #: The lookup from this model to its site, for reviewers who supervise only some sites.
    site_path: ClassVar[str]
    #: The lookup to the worker whose personal record this is, if it is one.
    worker_path: ClassVar[str] = ""
    #: Leaves out drafts and the operator's internal rows.
    shown_to_reviewers: ClassVar[Q] = Q()

    operator = models.ForeignKey(
        "accounts.Organisation", models.PROTECT, "+", verbose_name=_("operator"), editable=False
    )

    objects: ClassVar[ScopedManager[Self]] = ScopedManager()

    class Meta:
        abstract = True


class Record(Scoped, Tracked):
    """An operator's record. It changes only through the ledger."""

    #: Whether workers may open its files although it is not part of their own record.
    shown_to_workers: ClassVar[bool] = False
    #: The lookup to a moment. Once that is set, the database guards the row as if it were frozen.
    closed_by: ClassVar[str] = ""
    #: The states that a closed record can still end in, each with the fields set along with it.
    final_states: ClassVar[dict[str, list[str]]] = {}

    entered_at = models.DateTimeField(_("entered"), default=timezone.now, editable=False)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        "+",
        verbose_name=_("entered by"),
        null=True,
        blank=True,
        editable=False,
        db_index=False,
    )

    class Meta:
        abstract = True

    @property
    def chain_id(self) -> int:
        return self.operator_id

    @property
    def subject_id(self) -> int | None:
        if not self.worker_path:
            return None
        *steps, last = self.worker_path.split("__")
        holder: Any = self
        for step in steps:
            holder = getattr(holder, step)
        worker_id: int | None = holder.serializable_value(last)
        return worker_id

    def is_visible(self) -> bool:
        scope = current_scope()
        if scope.worker_id is not None and not (self.worker_path or self.shown_to_workers):
            return False
        model = type(self)
        return model._base_manager.filter(scope.condition(model), pk=self.pk).exists()

    @property
    def accepts_files(self) -> bool:
        """False once the record is closed: no file can then be attached to it or cancelled."""
        return True

    def refuse_taken(self, name: str) -> None:
        """For `clean`: the field's value must be unique within the operator, whatever its case."""
        others = type(self)._base_manager.filter(operator_id=self.operator_id).exclude(pk=self.pk)
        if other := others.filter(**{f"{name}__iexact": getattr(self, name)}).first():
            raise ValidationError({name: _("Already used by %(other)s.") % {"other": other}})


class Frozen(Record):
    """A record that is written once. The database refuses to change or delete it."""

    class Meta:
        abstract = True


class Fact(Frozen):
    """A frozen record that a later one can correct or cancel, giving a reason.

    `objects` holds the facts that stand, and `versions` everything ever entered.
    """

    replaces = models.OneToOneField(
        "self",
        models.PROTECT,
        related_name="correction",
        verbose_name=_("replaces"),
        null=True,
        blank=True,
        editable=False,
    )
    is_cancellation = models.BooleanField(_("cancellation"), default=False, editable=False)
    correction_reason = models.TextField(_("reason for the correction"), blank=True, editable=False)

    objects: ClassVar[ScopedManager[Self]] = StandingManager()
    versions: ClassVar[ScopedManager[Self]] = ScopedManager()

    class Meta:
        abstract = True

    @property
    def stands(self) -> bool:
        replaced = type(self)._base_manager.filter(Q(replaces=self)).exists()
        return not (self.is_cancellation or replaced)

    def is_cancellable_by(self, actor: Actor) -> bool:
        """Whether the general cancel page applies. Facts that reviewers enter narrow this."""
        return actor.organisation.pk == self.operator_id


class About(models.Model):
    """For a record that can concern a record of any kind, as an attachment does."""

    topic = models.CharField(max_length=80, db_index=True, editable=False)
    worker_id = models.BigIntegerField(null=True, blank=True, editable=False)

    class Meta:
        abstract = True

    def concern(self, record: Tracked) -> Self:
        self.topic, self.worker_id = record.key, record.subject_id
        self.operator_id = record.chain_id
        return self

    @property
    def parent(self) -> Tracked | None:
        return find(self.topic)

    @property
    def subject_id(self) -> int | None:
        return self.worker_id

    def is_visible(self) -> bool:
        parent = self.parent
        return parent is not None and parent.is_visible()


class FormSubmission(models.Model):
    """A form that was accepted, so that sending it again changes nothing."""

    token = models.CharField(max_length=64, primary_key=True)
    next_url = models.TextField()
    accepted_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.token


class TaskRun(models.Model):
    """The last run of a background task."""

    name = models.CharField(max_length=200, primary_key=True)
    finished_at = models.DateTimeField()
    error = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.name
