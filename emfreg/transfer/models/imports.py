"""An import is a record. What may hold workers' data lies beside it, where it can be erased."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.core.display import Status, Tone
from emfreg.core.models import Record, Scoped
from emfreg.documents.models import StoredFile
from emfreg.sources.models import Place, Site


class Internal(Scoped):
    """The operator's own business: a file may hold more than any reviewer supervises."""

    site_path = "operator__sites"
    shown_to_reviewers = Q(pk=None)

    class Meta:
        abstract = True


class Import(Internal, Record):
    class Kind(models.TextChoices):
        SOURCES = "sources", _("Sources")
        PLACES = "places", _("Places")
        WORKERS = "workers", _("Workers")
        STAYS = "stays", _("Stays")
        DOOR_LOG = "door-log", _("Door log")

    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    name = models.CharField(_("file"), max_length=200)
    #: Outlives the file, so that a copy kept elsewhere can still be recognised.
    sha256 = models.CharField("SHA-256", max_length=64)
    site = models.ForeignKey(
        Site, models.PROTECT, "+", verbose_name=_("site"), null=True, blank=True
    )
    place = models.ForeignKey(
        Place, models.PROTECT, "+", verbose_name=_("place"), null=True, blank=True
    )
    created = models.PositiveIntegerField(_("rows imported"), null=True, blank=True)
    rejected = models.PositiveIntegerField(_("rows rejected"), null=True, blank=True)
    cancellation_reason = models.TextField(_("reason for cancelling"), blank=True)
    erased_at = models.DateTimeField(_("file erased"), null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("import")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("transfer:import", args=[self.pk])

    @property
    def status(self) -> Status:
        return self.job.status


class Job(Internal):
    """Where an import stands, and what the user has said about its file."""

    class State(models.TextChoices):
        CHECKING = "checking", pgettext_lazy("import", "Being checked")
        READY = "ready", pgettext_lazy("import", "Waits for you to confirm")
        IMPORTING = "importing", pgettext_lazy("import", "Being imported")
        DONE = "done", pgettext_lazy("import", "Imported")
        CANCELLING = "cancelling", pgettext_lazy("import", "Being cancelled")
        CANCELLED = "cancelled", pgettext_lazy("import", "Cancelled")

    RUNNING = (State.CHECKING, State.IMPORTING, State.CANCELLING)

    record = models.OneToOneField(Import, models.PROTECT, related_name="job")
    state = models.CharField(max_length=20, choices=State, default=State.CHECKING)
    #: Who asked for the present step, and the language of its messages.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True)
    language = models.CharField(max_length=5)
    #: Why the step cannot go on until the user acts.
    problem = models.TextField(blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)

    mapping = models.JSONField(default=dict)
    answers = models.JSONField(default=dict)
    skip_rejected = models.BooleanField(default=False)

    headings = models.JSONField(default=list)
    guess = models.JSONField(default=dict)
    #: By key, each with its `text` and `choices`.
    questions = models.JSONField(default=dict)
    warnings = models.JSONField(default=list)
    preview = models.JSONField(default=list)
    figures = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"{self.record_id}: {self.state}"

    @property
    def is_running(self) -> bool:
        return self.state in self.RUNNING and not self.problem

    @property
    def is_draft(self) -> bool:
        """Nothing has been imported, and the next move is the user's."""
        return self.state in (self.State.CHECKING, self.State.READY) and not self.is_running

    @property
    def is_stopped(self) -> bool:
        return bool(self.problem) and not self.is_draft

    @property
    def is_over(self) -> bool:
        return self.state in (self.State.DONE, self.State.CANCELLED)

    @property
    def can_be_cancelled(self) -> bool:
        return self.state == self.State.DONE or self.is_stopped

    @property
    def status(self) -> Status:
        if self.is_stopped:
            return Status(pgettext("import", "Stopped"), "bad")
        if self.problem:
            return Status(gettext("Needs your attention"), "warn")
        tones: dict[str, Tone] = {self.State.READY: "warn", self.State.DONE: "good"}
        return Status(self.get_state_display(), tones.get(self.state, "idle"))


class Original(Internal, StoredFile):
    record = models.OneToOneField(Import, models.PROTECT, related_name="+")
    #: The file goes as soon as the record of any of these workers is disposed of.
    worker_ids = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.path


class RejectedRow(Internal):
    record = models.ForeignKey(Import, models.PROTECT, "rejected_rows")
    line = models.PositiveIntegerField(_("row"))
    column = models.TextField(_("column"), blank=True)
    cause = models.TextField(_("reason"))
    cells = models.JSONField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.line}: {self.cause}"


class ImportedRecord(Internal):
    """A source, place, worker or batch of stays that an import made."""

    record = models.ForeignKey(Import, models.PROTECT, "made")
    made_id = models.BigIntegerField()

    def __str__(self) -> str:
        return str(self.made_id)
