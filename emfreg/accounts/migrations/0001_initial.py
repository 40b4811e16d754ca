import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import emfreg.core.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="e-mail")),
                ("name", models.CharField(max_length=150, verbose_name="full name")),
                (
                    "language",
                    models.CharField(
                        choices=[("sk", "Slovenčina"), ("en", "English")],
                        default="sk",
                        max_length=5,
                        verbose_name="language",
                    ),
                ),
                ("is_active", models.BooleanField(default=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Organisation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("code", models.SlugField(max_length=30, unique=True, verbose_name="short code")),
                (
                    "company_number",
                    models.CharField(
                        blank=True, max_length=20, verbose_name="company number (IČO)"
                    ),
                ),
                ("address", models.TextField(blank=True, verbose_name="address")),
                (
                    "email",
                    models.EmailField(
                        blank=True,
                        help_text="If empty, notices are mailed to each member of the organisation.",
                        max_length=254,
                        verbose_name="e-mail for notices",
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        choices=[("sk", "Slovenčina"), ("en", "English")],
                        default="sk",
                        max_length=5,
                        verbose_name="language of notices",
                    ),
                ),
                ("is_operator", models.BooleanField(default=False, verbose_name="operator")),
                (
                    "is_institute",
                    models.BooleanField(default=False, verbose_name="hygiene institute"),
                ),
                (
                    "is_authority",
                    models.BooleanField(default=False, verbose_name="state authority"),
                ),
                (
                    "requires_second_factor",
                    models.BooleanField(
                        default=False,
                        help_text="Every member, you too, then signs in with a code from a phone app as well.",
                        verbose_name="require a second factor",
                    ),
                ),
                (
                    "records_from",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        help_text="Earlier events are stored and judged, but send no notices.",
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="records kept in emfreg from",
                    ),
                ),
                (
                    "shift_hours",
                    models.FloatField(
                        default=8.0,
                        validators=[
                            emfreg.core.validators.positive,
                            django.core.validators.MaxValueValidator(24),
                        ],
                        verbose_name="length of a full shift, hours",
                    ),
                ),
                (
                    "fault_report_hours",
                    models.PositiveSmallIntegerField(
                        default=24,
                        help_text="§ 5(3)(c) says “at once”. A later report counts as late.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(168),
                        ],
                        verbose_name="hours allowed for reporting a fault",
                    ),
                ),
                (
                    "follows_current_law",
                    models.BooleanField(
                        default=True,
                        help_text="Findings and reminders under the acts that replaced decree 123/1993.",
                        verbose_name="also follow today's duties",
                    ),
                ),
                (
                    "entered_for",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="own_bodies",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "organisation",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(max_length=254, verbose_name="e-mail")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("admin", "Operator administrator"),
                            ("staff", "Operator staff"),
                            ("worker", "Worker"),
                            ("institute", "Hygiene institute reviewer"),
                            ("authority", "State authority reviewer"),
                            ("both", "Reviewer for both offices"),
                        ],
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                ("worker_id", models.BigIntegerField(blank=True, editable=False, null=True)),
                ("token_digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("expires_at", models.DateTimeField(verbose_name="valid until")),
                (
                    "accepted_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="accepted on"),
                ),
                (
                    "revoked_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="withdrawn on"),
                ),
                (
                    "invited_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="invited by",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invitations",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
                (
                    "sponsor",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "invitation",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("admin", "Operator administrator"),
                            ("staff", "Operator staff"),
                            ("worker", "Worker"),
                            ("institute", "Hygiene institute reviewer"),
                            ("authority", "State authority reviewer"),
                        ],
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                ("worker_id", models.BigIntegerField(blank=True, editable=False, null=True)),
                ("is_active", models.BooleanField(default=True, verbose_name="has access")),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to="accounts.organisation",
                        verbose_name="organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "access",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("user", "organisation", "role"), name="one_membership"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("role", "worker"), ("worker_id", None), _negated=True),
                        name="worker_role_has_worker",
                    ),
                ],
            },
        ),
    ]
