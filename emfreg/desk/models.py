from django.conf import settings
from django.db import models
from django.utils import timezone


class Feed(models.Model):
    """A user's secret link to one organisation's calendar. Only its digest is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, "+", db_index=False)
    organisation = models.ForeignKey("accounts.Organisation", models.PROTECT, "+")
    digest = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "organisation"], name="one_feed")]

    def __str__(self) -> str:
        return f"{self.user}: {self.organisation}"


class Subscription(models.Model):
    """A user's daily digest. One mail covers all their organisations."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.PROTECT, primary_key=True, related_name="+"
    )
    is_on = models.BooleanField(default=True)
    #: The last day that was dealt with, whether or not there was anything to send.
    done_on = models.DateField(null=True)
    #: The last digest in the mail queue, which the next one replaces.
    mail_id = models.BigIntegerField(null=True)

    def __str__(self) -> str:
        return str(self.user)
