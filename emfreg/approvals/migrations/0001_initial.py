import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import emfreg.core.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("sources", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="OperatingRules",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                (
                    "version",
                    models.PositiveSmallIntegerField(
                        default=1, editable=False, verbose_name="version"
                    ),
                ),
                (
                    "change_note",
                    models.TextField(blank=True, verbose_name="what has changed, and why"),
                ),
                (
                    "submitted_at",
                    models.DateTimeField(
                        blank=True, editable=False, null=True, verbose_name="submitted"
                    ),
                ),
                (
                    "risks",
                    models.TextField(
                        blank=True,
                        help_text="Who is exposed, where, and to what levels. Refer to the protocol.",
                        verbose_name="risk report",
                    ),
                ),
                (
                    "equipment",
                    models.TextField(
                        blank=True,
                        help_text="The sources, their covers and interlocks.",
                        verbose_name="equipment",
                    ),
                ),
                (
                    "procedures",
                    models.TextField(
                        blank=True,
                        help_text="Each task in the field, and how long it lasts.",
                        verbose_name="work procedures",
                    ),
                ),
                (
                    "measures",
                    models.TextField(
                        blank=True,
                        help_text="Shielding, distances, time limits, and what to do on a fault.",
                        verbose_name="protective measures",
                    ),
                ),
                (
                    "banned_activities",
                    models.TextField(
                        blank=True,
                        help_text="Such as running with a cover removed.",
                        verbose_name="banned activities",
                    ),
                ),
                (
                    "authorised_people",
                    models.TextField(
                        blank=True,
                        help_text="Who may operate, repair and enter.",
                        verbose_name="authorised people",
                    ),
                ),
                (
                    "informing",
                    models.TextField(
                        blank=True,
                        help_text="By whom, and how often.",
                        verbose_name="how staff are informed",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "previous",
                    models.OneToOneField(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="following",
                        to="approvals.operatingrules",
                        verbose_name="previous version",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        related_name="+", to="sources.source", verbose_name="sources"
                    ),
                ),
            ],
            options={
                "verbose_name": "operating rules",
                "ordering": ["title", "-version"],
            },
        ),
        migrations.CreateModel(
            name="OpinionRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                (
                    "purpose",
                    models.TextField(blank=True, verbose_name="how the sources will be used"),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        related_name="+", to="sources.source", verbose_name="sources"
                    ),
                ),
            ],
            options={
                "verbose_name": "request for a binding opinion",
            },
        ),
        migrations.CreateModel(
            name="Regime",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                (
                    "terms",
                    models.TextField(
                        help_text="Who may enter, for how long, and how others are kept out.",
                        verbose_name="regime",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "place",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="regimes",
                        to="sources.place",
                    ),
                ),
            ],
            options={
                "verbose_name": "regime",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                ("topic", models.CharField(db_index=True, editable=False, max_length=80)),
                ("worker_id", models.BigIntegerField(blank=True, editable=False, null=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("rules", "Approval of operating rules"),
                            ("opinion", "Binding opinion"),
                            ("regime", "Regime of a place"),
                            ("protection", "Protective measures during a fault"),
                            ("plan", "Plan of shifts without exposure"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("title", models.CharField(max_length=300, verbose_name="subject")),
                ("summary", models.TextField(blank=True, verbose_name="what is asked for")),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
            ],
            options={
                "verbose_name": "submission",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                (
                    "is_cancellation",
                    models.BooleanField(default=False, editable=False, verbose_name="cancellation"),
                ),
                (
                    "correction_reason",
                    models.TextField(
                        blank=True, editable=False, verbose_name="reason for the correction"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("approved", "Approved"),
                            ("returned", "Returned with comments"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        max_length=20,
                        verbose_name="decision",
                    ),
                ),
                (
                    "decided_on",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="date of the decision",
                    ),
                ),
                (
                    "reference",
                    models.CharField(blank=True, max_length=100, verbose_name="reference number"),
                ),
                ("comment", models.TextField(blank=True, verbose_name="comments and conditions")),
                (
                    "is_on_paper",
                    models.BooleanField(
                        default=False, editable=False, verbose_name="recorded from paper"
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="decided by",
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="correction",
                        to="approvals.decision",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="approvals.submission",
                    ),
                ),
            ],
            options={
                "verbose_name": "decision",
            },
        ),
        migrations.CreateModel(
            name="TypeApproval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "entered_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, editable=False, verbose_name="entered"
                    ),
                ),
                (
                    "is_cancellation",
                    models.BooleanField(default=False, editable=False, verbose_name="cancellation"),
                ),
                (
                    "correction_reason",
                    models.TextField(
                        blank=True, editable=False, verbose_name="reason for the correction"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("type", "Type approval"), ("import", "Import approval")],
                        default="type",
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("reference", models.CharField(max_length=100, verbose_name="reference number")),
                (
                    "issued_on",
                    models.DateField(
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="date of the decision",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="correction",
                        to="approvals.typeapproval",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="type_approvals",
                        to="sources.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "minister's approval",
                "ordering": ["issued_on", "pk"],
            },
        ),
    ]
