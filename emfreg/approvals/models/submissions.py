from datetime import date

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import Organisation
from emfreg.core import text
from emfreg.core.access import Actor, Role
from emfreg.core.display import Status, Tone
from emfreg.core.models import About, Fact, Frozen
from emfreg.core.validators import not_in_future
from emfreg.sources.models import Site


class Submission(About, Frozen):
    """A record put to one of a site's bodies for its decision."""

    class Kind(models.TextChoices):
        RULES = "rules", _("Approval of operating rules")
        OPINION = "opinion", _("Binding opinion")
        REGIME = "regime", _("Regime of a place")
        PROTECTION = "protection", _("Protective measures during a fault")
        PLAN = "plan", _("Plan of shifts without exposure")

    site_path = "site"
    worker_path = "worker_id"

    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    site = models.ForeignKey(Site, models.PROTECT, "+", verbose_name=_("site"))
    title = models.CharField(_("subject"), max_length=300)
    summary = models.TextField(_("what is asked for"), blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("submission")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("approvals:submission", args=[self.pk])

    @property
    def office(self) -> Role:
        return Role.INSTITUTE if self.kind == self.Kind.RULES else Role.AUTHORITY

    @property
    def body(self) -> Organisation:
        return self.site.institute if self.office == Role.INSTITUTE else self.site.authority

    @property
    def decision(self) -> "Decision | None":
        return next(iter(self.decisions.all()), None)

    @property
    def approved_on(self) -> date | None:
        decision = self.decision
        is_approved = decision is not None and decision.outcome == Decision.Outcome.APPROVED
        return decision.decided_on if decision and is_approved else None

    def is_approved_by(self, day: date) -> bool:
        return self.approved_on is not None and self.approved_on <= day

    def is_decidable_by(self, actor: Actor) -> bool:
        return (
            self.decision is None and self.office in actor.roles and actor.organisation == self.body
        )

    @property
    def status(self) -> Status:
        decision = self.decision
        return decision.status if decision else Status(pgettext("submission", "Waiting"), "warn")


class Decision(Fact):
    """How a submission ended: by the body, here or on paper, or by withdrawal."""

    class Outcome(models.TextChoices):
        APPROVED = "approved", pgettext_lazy("submission", "Approved")
        RETURNED = "returned", pgettext_lazy("submission", "Returned with comments")
        REJECTED = "rejected", pgettext_lazy("submission", "Rejected")
        WITHDRAWN = "withdrawn", pgettext_lazy("submission", "Withdrawn")

    TONES: dict[str, Tone] = {Outcome.APPROVED: "good", Outcome.WITHDRAWN: "idle"}

    parent_field = "submission"
    site_path = "submission__site"
    worker_path = "submission__worker_id"

    submission = models.ForeignKey(Submission, models.PROTECT, "decisions", editable=False)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, "+", verbose_name=_("decided by"), editable=False
    )
    outcome = models.CharField(_("decision"), max_length=20, choices=Outcome)
    decided_on = models.DateField(
        _("date of the decision"), default=timezone.localdate, validators=[not_in_future]
    )
    reference = models.CharField(_("reference number"), max_length=100, blank=True)
    comment = models.TextField(_("comments and conditions"), blank=True)
    is_on_paper = models.BooleanField(_("recorded from paper"), default=False, editable=False)

    class Meta:
        verbose_name = _("decision")

    def __str__(self) -> str:
        return f"{self.status.label}, {text.day(self.decided_on)}"

    def clean(self) -> None:
        is_refusal = self.outcome in (self.Outcome.RETURNED, self.Outcome.REJECTED)
        if is_refusal and not (self.is_on_paper or self.comment.strip()):
            raise ValidationError({"comment": gettext("Tell the operator why.")})

    def is_cancellable_by(self, actor: Actor) -> bool:
        return self.is_on_paper and super().is_cancellable_by(actor)

    @property
    def accepts_files(self) -> bool:
        return self.is_on_paper

    @property
    def status(self) -> Status:
        label = self.get_outcome_display()
        if self.is_on_paper:
            label = gettext("%(decision)s (on paper)") % {"decision": label}
        return Status(label, self.TONES.get(self.outcome, "bad"))
