from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.models import Fact, Record
from emfreg.core.validators import not_in_future, refuse_earlier
from emfreg.sources.models.places import Place


class WarningSign(Fact):
    """Whether a place is marked, from a day on (§ 5(3)(d)). A photo is its attachment."""

    parent_field = "place"
    site_path = "place__site"

    place = models.ForeignKey(Place, models.PROTECT, "signs", editable=False)
    is_up = models.BooleanField(
        _("the sign is"),
        default=True,
        choices=[(True, _("In place and legible")), (False, _("Missing or illegible"))],
    )
    since = models.DateField(_("since"), default=timezone.localdate, validators=[not_in_future])
    note = models.CharField(_("note"), max_length=300, blank=True)

    class Meta:
        ordering = ["since", "pk"]
        verbose_name = _("warning sign")

    def __str__(self) -> str:
        return f"{self.get_is_up_display()}, {text.day(self.since)}"

    @property
    def status(self) -> Status:
        return Status(self.get_is_up_display(), "good" if self.is_up else "bad")


class Measure(Record):
    """Something planned or done to lower exposure at a place (§ 3).

    A place's measures are also the programme that today's law asks for above an action level.
    """

    class Kind(models.TextChoices):
        TECHNICAL = "technical", _("Technical: shielding, distance, lower power")
        ORGANISATIONAL = "organisational", _("Organisational: shorter stays, fewer people")
        ACCESS = "access", _("Restricted entry")
        OTHER = "other", _("Other measure")

    parent_field = "place"
    site_path = "place__site"

    place = models.ForeignKey(Place, models.PROTECT, "measures", editable=False)
    description = models.CharField(_("measure"), max_length=300)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind, default=Kind.TECHNICAL)
    responsible = models.CharField(_("person responsible"), max_length=150, blank=True)
    adopted_on = models.DateField(
        _("adopted on"), default=timezone.localdate, validators=[not_in_future]
    )
    due_on = models.DateField(_("to be done by"), null=True, blank=True)
    done_on = models.DateField(_("done on"), null=True, blank=True, validators=[not_in_future])

    class Meta:
        ordering = ["adopted_on", "pk"]
        verbose_name = _("measure")

    def __str__(self) -> str:
        return self.description

    def clean(self) -> None:
        if self.done_on and self.adopted_on:
            # A measure entered after the event was adopted no later than it was carried out.
            self.adopted_on = min(self.adopted_on, self.done_on)
        refuse_earlier("due_on", self.due_on, self.adopted_on)

    @property
    def status(self) -> Status:
        if self.done_on:
            return Status(pgettext_lazy("measure", "Done"), "good")
        if self.due_on and self.due_on < timezone.localdate():
            return Status(_("Overdue"), "bad")
        return Status(pgettext_lazy("measure", "Planned"), "idle")
