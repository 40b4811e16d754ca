from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.models import Record


class Worker(Record):
    # A reviewer of some of an operator's sites sees the workers who stayed there.
    site_path = "stays__place__site"
    worker_path = "id"

    personal_number = models.CharField(
        _("personal number"),
        max_length=30,
        help_text=_("Your own staff number, not a birth number."),
    )
    last_name = models.CharField(_("last name"), max_length=100)
    first_name = models.CharField(_("first name"), max_length=100)
    job = models.CharField(_("job"), max_length=150, blank=True)
    crew = models.CharField(
        _("crew"), max_length=100, blank=True, help_text=_("Lets you enter a stay for all at once.")
    )
    work_category = models.PositiveSmallIntegerField(
        _("work category"),
        choices=[(number, str(number)) for number in (1, 2, 3, 4)],
        null=True,
        blank=True,
        help_text=_("Under act 355/2007, as your occupational health service set it."),
    )
    started_on = models.DateField(_("exposed work began"), null=True, blank=True)
    ended_on = models.DateField(
        _("exposed work ended"),
        null=True,
        blank=True,
        help_text=_("Records are kept for 20 years from this day (§ 6)."),
    )

    class Meta:
        ordering = ["last_name", "first_name", "pk"]
        verbose_name = _("worker")
        constraints = [
            models.UniqueConstraint(
                fields=["operator", "personal_number"], name="one_personal_number"
            )
        ]

    def __str__(self) -> str:
        return f"{self.last_name} {self.first_name} ({self.personal_number})"

    def get_absolute_url(self) -> str:
        return reverse("workers:detail", args=[self.pk])

    def clean(self) -> None:
        self.refuse_taken("personal_number")
        if self.started_on and self.ended_on and self.ended_on < self.started_on:
            raise ValidationError({"ended_on": gettext("The end is before the start.")})

    @property
    def has_left(self) -> bool:
        return self.ended_on is not None and self.ended_on < timezone.localdate()
