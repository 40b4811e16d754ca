from typing import ClassVar, Self

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from emfreg.core.access import Role
from emfreg.core.display import Status
from emfreg.core.models import Tracked
from emfreg.core.validators import not_in_future, positive


class User(AbstractBaseUser):
    email = models.EmailField(_("e-mail"), unique=True)
    name = models.CharField(_("full name"), max_length=150)
    language = models.CharField(
        _("language"), max_length=5, choices=settings.LANGUAGES, default=settings.LANGUAGE_CODE
    )
    is_active = models.BooleanField(default=True)

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    def __str__(self) -> str:
        return self.name


class Organisation(Tracked):
    """An operator, or a supervising body: the hygiene institute, the state authority, or both."""

    name = models.CharField(_("name"), max_length=200)
    code = models.SlugField(_("short code"), max_length=30, unique=True)
    company_number = models.CharField(_("company number (IČO)"), max_length=20, blank=True)
    address = models.TextField(_("address"), blank=True)
    email = models.EmailField(
        _("e-mail for notices"),
        blank=True,
        help_text=_("If empty, notices are mailed to each member of the organisation."),
    )
    language = models.CharField(
        _("language of notices"),
        max_length=5,
        choices=settings.LANGUAGES,
        default=settings.LANGUAGE_CODE,
    )
    is_operator = models.BooleanField(_("operator"), default=False)
    is_institute = models.BooleanField(_("hygiene institute"), default=False)
    is_authority = models.BooleanField(_("state authority"), default=False)
    #: The operator that entered this body for its own use. Other operators cannot choose it.
    entered_for = models.ForeignKey(
        "self", models.PROTECT, related_name="own_bodies", null=True, blank=True, editable=False
    )
    requires_second_factor = models.BooleanField(
        _("require a second factor"),
        default=False,
        help_text=_("Every member, you too, then signs in with a code from a phone app as well."),
    )

    records_from = models.DateField(
        _("records kept in emfreg from"),
        default=timezone.localdate,
        validators=[not_in_future],
        help_text=_("Earlier events are stored and judged, but send no notices."),
    )
    shift_hours = models.FloatField(
        _("length of a full shift, hours"),
        default=8.0,
        validators=[positive, MaxValueValidator(24)],
    )
    fault_report_hours = models.PositiveSmallIntegerField(
        _("hours allowed for reporting a fault"),
        default=24,
        validators=[MinValueValidator(1), MaxValueValidator(168)],
        help_text=_("§ 5(3)(c) says “at once”. A later report counts as late."),
    )
    follows_current_law = models.BooleanField(
        _("also follow today's duties"),
        default=True,
        help_text=_("Findings and reminders under the acts that replaced decree 123/1993."),
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("organisation")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        if self.entered_for_id:
            return reverse("accounts:body", args=[self.pk])
        return reverse("accounts:organisation")

    @property
    def chain_id(self) -> int:
        return self.pk

    def clean(self) -> None:
        is_body = self.is_institute or self.is_authority
        if self.is_operator and is_body:
            raise ValidationError(gettext("An organisation is an operator or a supervising body."))
        if not (self.is_operator or is_body):
            raise ValidationError(gettext("Tick hygiene institute, state authority, or both."))

    @property
    def roles(self) -> list[Role]:
        if self.is_operator:
            return [Role.ADMIN, Role.STAFF, Role.WORKER]
        offices = {Role.INSTITUTE: self.is_institute, Role.AUTHORITY: self.is_authority}
        return [role for role, holds in offices.items() if holds]

    @property
    def kind(self) -> str:
        if self.is_institute and self.is_authority:
            return gettext("Hygiene institute and state authority")
        if self.is_operator:
            return gettext("Operator")
        return gettext("Hygiene institute") if self.is_institute else gettext("State authority")

    @property
    def first_role(self) -> str:
        """The role to which its first member is invited."""
        both = self.is_institute and self.is_authority
        return Invitation.BOTH_OFFICES if both else self.roles[0]

    @property
    def is_shared_body(self) -> bool:
        """Whether this is a body that any operator here can name."""
        return not self.is_operator and self.entered_for_id is None


class Membership(Tracked):
    parent_field = "organisation"
    worker_path = "worker_id"

    user = models.ForeignKey(User, models.PROTECT, "memberships", verbose_name=_("user"))
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, "memberships", verbose_name=_("organisation")
    )
    role = models.CharField(_("role"), max_length=20, choices=Role)
    #: For the worker role: whose record this user may see.
    worker_id = models.BigIntegerField(null=True, blank=True, editable=False)
    is_active = models.BooleanField(_("has access"), default=True)

    class Meta:
        verbose_name = _("access")
        constraints = [
            models.UniqueConstraint(fields=["user", "organisation", "role"], name="one_membership"),
            models.CheckConstraint(
                condition=~models.Q(role=Role.WORKER, worker_id=None), name="worker_role_has_worker"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.get_role_display()}"

    @property
    def chain_id(self) -> int:
        return self.organisation_id

    @property
    def subject_id(self) -> int | None:
        return self.worker_id


class Invitation(Tracked):
    """Lets one address join an organisation, once. Only a digest of its link is kept."""

    BOTH_OFFICES = "both"
    ROLES = [*Role.choices, (BOTH_OFFICES, _("Reviewer for both offices"))]

    parent_field = "organisation"
    worker_path = "worker_id"

    organisation = models.ForeignKey(
        Organisation, models.PROTECT, "invitations", verbose_name=_("organisation")
    )
    #: The body that entered the organisation, and looks after it until someone joins.
    sponsor = models.ForeignKey(
        Organisation, models.PROTECT, "+", null=True, blank=True, editable=False
    )
    email = models.EmailField(_("e-mail"))
    role = models.CharField(_("role"), max_length=20, choices=ROLES)
    worker_id = models.BigIntegerField(null=True, blank=True, editable=False)
    invited_by = models.ForeignKey(
        User, models.PROTECT, "+", verbose_name=_("invited by"), null=True, blank=True
    )
    token_digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(_("valid until"))
    accepted_at = models.DateTimeField(_("accepted on"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("withdrawn on"), null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("invitation")

    def __str__(self) -> str:
        return self.email

    @property
    def chain_id(self) -> int:
        return self.organisation_id

    @property
    def subject_id(self) -> int | None:
        return self.worker_id

    @property
    def roles(self) -> list[Role]:
        if self.role == self.BOTH_OFFICES:
            return [Role.INSTITUTE, Role.AUTHORITY]
        return [Role(self.role)]

    @property
    def is_open(self) -> bool:
        return not (self.accepted_at or self.revoked_at) and self.expires_at > timezone.now()

    @property
    def status(self) -> Status:
        if self.is_open:
            return Status(pgettext("invitation", "Waiting"), "warn")
        if self.accepted_at:
            return Status(pgettext("invitation", "Accepted"), "good")
        if self.revoked_at:
            return Status(pgettext("invitation", "Withdrawn"), "idle")
        return Status(pgettext("invitation", "Expired"), "idle")
