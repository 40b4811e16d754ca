from datetime import date
from functools import cached_property

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core.display import Status
from emfreg.core.models import About, Frozen, Record
from emfreg.sources.models import Site


class Turn(models.TextChoices):
    OPERATOR = "operator", _("Waits for the operator")
    REVIEWER = "reviewer", _("Waits for the reviewer")
    NOBODY = "nobody", pgettext_lazy("thread", "Closed")


class Thread(About, Frozen):
    """What a supervising body entered on a record. Nobody can change or cancel it."""

    class Kind(models.TextChoices):
        ACKNOWLEDGEMENT = "acknowledgement", _("Acknowledgement")
        QUESTION = "question", _("Question")
        ATTENDANCE = "attendance", _("Attendance at the test")
        ORDER = "order", _("Ordered measure")

    ANSWERED_KINDS = (Kind.QUESTION, Kind.ORDER)

    site_path = "sites"
    worker_path = "worker_id"

    body = models.ForeignKey(
        Organisation, models.PROTECT, "+", verbose_name=_("supervising body"), editable=False
    )
    #: Those of the record's sites that the body supervised. Only their reviewers see the thread.
    sites = models.ManyToManyField(Site, related_name="+", verbose_name=_("sites"), editable=False)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    #: The record's name at the time, so that lists need not load records of every kind.
    subject = models.CharField(_("concerns"), max_length=300)
    text = models.TextField(_("text"), blank=True)
    #: An order's first deadline, or the day of the test that will be attended.
    due_on = models.DateField(_("deadline"), null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("entry of a supervising body")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:detail", args=[self.pk])

    def is_visible(self) -> bool:
        return Record.is_visible(self)

    def clean(self) -> None:
        if self.kind in self.ANSWERED_KINDS and not self.text.strip():
            raise ValidationError({"text": gettext("This field is required.")})
        if self.kind == self.Kind.ORDER:
            _check_deadline(self.due_on)

    # `queries.threads` fills in these two, as at any moment.
    @cached_property
    def turn(self) -> str:
        if last := self.replies.last():
            return Reply.TURN_AFTER[last.kind]
        return Turn.OPERATOR if self.kind in self.ANSWERED_KINDS else Turn.NOBODY

    @cached_property
    def deadline(self) -> date | None:
        moved = self.replies.exclude(due_on=None).last()
        return moved.due_on if moved else self.due_on

    @property
    def status(self) -> Status:
        if self.kind == self.Kind.ACKNOWLEDGEMENT:
            return Status(_("Acknowledged"), "good")
        if self.kind == self.Kind.ATTENDANCE:
            return Status(_("Will attend"), "good")
        if self.turn == Turn.OPERATOR and self.deadline and self.deadline < timezone.localdate():
            return Status(_("Past the deadline"), "bad")
        return Status(Turn(self.turn).label, "good" if self.turn == Turn.NOBODY else "warn")

    @cached_property
    def bodies_in_charge(self) -> list[Organisation]:
        """The body that began it or, once that no longer supervises these sites, those that do."""
        sites = Site._base_manager.filter(pk__in=self.site_ids).select_related(
            "institute", "authority"
        )
        bodies = list(dict.fromkeys(body for site in sites for body in site.bodies))
        return [self.body] if self.body in bodies else bodies

    @property
    def site_ids(self) -> list[int]:
        return list(Thread._base_manager.filter(pk=self.pk).values_list("sites", flat=True))


class Reply(Frozen):
    class Kind(models.TextChoices):
        ANSWER = "answer", _("Answer of the operator")
        REOPENING = "reopening", _("Returned to the operator")
        CLOSING = "closing", _("Closed by the reviewer")

    TURN_AFTER: dict[str, str] = {
        Kind.ANSWER: Turn.REVIEWER,
        Kind.REOPENING: Turn.OPERATOR,
        Kind.CLOSING: Turn.NOBODY,
    }

    parent_field = "thread"
    site_path = "thread__sites"
    worker_path = "thread__worker_id"

    thread = models.ForeignKey(Thread, models.PROTECT, "replies", editable=False)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    text = models.TextField(_("text"), blank=True)
    due_on = models.DateField(_("deadline"), null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("reply")

    def __str__(self) -> str:
        return self.get_kind_display()

    def clean(self) -> None:
        if self.kind != self.Kind.CLOSING and not self.text.strip():
            raise ValidationError({"text": gettext("This field is required.")})
        if self.kind == self.Kind.REOPENING and self.thread.kind == Thread.Kind.ORDER:
            _check_deadline(self.due_on)
        else:
            self.due_on = None


def _check_deadline(day: date | None) -> None:
    if day is None or day < timezone.localdate():
        raise ValidationError({"due_on": gettext("Give a deadline of today or later.")})
