from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from emfreg.accounts.models import Organisation
from emfreg.core.access import Actor
from emfreg.core.display import Status
from emfreg.core.mail import has_mail_server
from emfreg.core.models import About, Fact, Frozen, Scoped
from emfreg.core.validators import not_in_future


class Notice(About, Frozen):
    """A message about a record, to a supervising body or to the operator's own officers."""

    site_path = "operator__sites"
    worker_path = "worker_id"
    shown_to_reviewers = ~Q(recipient=F("operator"))

    recipient = models.ForeignKey(Organisation, models.PROTECT, "+", verbose_name=_("recipient"))
    #: Tells apart the notices about one record. It is also the name of the text's template.
    kind = models.CharField(max_length=80)
    language = models.CharField(_("language"), max_length=5, choices=settings.LANGUAGES)
    subject = models.CharField(_("subject"), max_length=300)
    body = models.TextField(_("text"))
    deadline = models.DateTimeField(_("to be delivered before"), null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("notice")

    def __str__(self) -> str:
        return self.subject

    def get_absolute_url(self) -> str:
        return reverse("outbox:notice", args=[self.pk])

    def is_visible(self) -> bool:
        return Frozen.is_visible(self) and About.is_visible(self)

    @property
    def is_internal(self) -> bool:
        return self.recipient_id == self.operator_id

    @property
    def first_delivery(self) -> "Delivery | None":
        return min(self.deliveries.all(), key=lambda each: each.delivered_at, default=None)

    @property
    def status(self) -> Status:
        delivery = self.first_delivery
        is_late = self.deadline and self.deadline <= (
            delivery.delivered_at if delivery else timezone.now()
        )
        if delivery is None:
            return Status(_("Not delivered"), "bad" if is_late else "warn")
        return Status(_("Delivered late"), "bad") if is_late else Status(_("Delivered"), "good")


class Delivery(Fact):
    """Proof that a notice reached its recipient."""

    class Channel(models.TextChoices):
        INBOX = "inbox", _("Inbox in emfreg")
        EMAIL = "email", _("E-mail")
        POST = "post", _("Post")
        E_MAILBOX = "e_mailbox", _("Electronic mailbox")
        HAND = "hand", _("By hand")

    #: emfreg records these itself. Nobody can enter or cancel them.
    AUTOMATIC = (Channel.INBOX, Channel.EMAIL)

    parent_field = "notice"
    site_path = "operator__sites"
    worker_path = "notice__worker_id"
    shown_to_reviewers = ~Q(notice__recipient=F("operator"))

    notice = models.ForeignKey(Notice, models.PROTECT, "deliveries", editable=False)
    channel = models.CharField(_("delivered by"), max_length=20, choices=Channel)
    delivered_at = models.DateTimeField(_("delivered on"), validators=[not_in_future])
    note = models.CharField(_("note"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("delivery")

    def __str__(self) -> str:
        return self.get_channel_display()

    def is_visible(self) -> bool:
        return self.notice.is_visible()

    def is_cancellable_by(self, actor: Actor) -> bool:
        return super().is_cancellable_by(actor) and self.channel not in self.AUTOMATIC


class ReadMark(Scoped):
    """The user has seen this notice of their inbox."""

    site_path = "operator__sites"
    worker_path = "notice__worker_id"

    notice = models.ForeignKey(Notice, models.PROTECT, "+", db_index=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["notice", "user"], name="one_read_mark")]

    def __str__(self) -> str:
        return f"{self.user}: {self.notice}"


class Mail(models.Model):
    """An e-mail in the queue. It is marked as sent only after it was."""

    worker_path = "notice__worker_id"

    notice = models.ForeignKey(Notice, models.PROTECT, "mails", null=True)
    address = models.EmailField(_("address"))
    subject = models.CharField(max_length=300)
    body = models.TextField()
    #: Its body holds a link that gives access, and is blanked once it is sent.
    is_secret = models.BooleanField(default=False)
    queued_at = models.DateTimeField(default=timezone.now)
    next_attempt_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(_("attempts"), default=0)
    last_error = models.TextField(_("last error"), blank=True)
    sent_at = models.DateTimeField(null=True, db_index=True)
    reached_server = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.subject

    @property
    def status(self) -> Status:
        if self.reached_server:
            return Status(_("Accepted by the mail server"), "good")
        if self.sent_at or not has_mail_server():
            return Status(_("Not sent: no mail server is set up"), "idle")
        if self.attempts:
            return Status(_("Failed; will be tried again"), "bad")
        return Status(pgettext("e-mail", "Waiting"), "warn")
