import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import emfreg.core.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Site",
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
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("address", models.TextField(blank=True, verbose_name="address")),
                (
                    "authority",
                    models.ForeignKey(
                        help_text="Gives the binding opinion and is told of faults (§ 5(3)(b), (c)).",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sites_as_authority",
                        to="accounts.organisation",
                        verbose_name="state authority",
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
                    "institute",
                    models.ForeignKey(
                        help_text="Approves the operating rules (§ 5(3)(b)).",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sites_as_institute",
                        to="accounts.organisation",
                        verbose_name="hygiene institute",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sites",
                        to="accounts.organisation",
                        verbose_name="operator",
                    ),
                ),
            ],
            options={
                "verbose_name": "site",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Source",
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
                    "code",
                    models.CharField(
                        help_text="Your own short mark, such as an inventory number.",
                        max_length=30,
                        verbose_name="code",
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("welder", "High-frequency welder or dryer"),
                            ("induction_heater", "Induction heater"),
                            ("microwave_heater", "Microwave heater"),
                            ("transmitter", "Transmitter"),
                            ("radar", "Radar"),
                            ("medical", "Medical device"),
                            ("other", "Other source"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("maker", models.CharField(blank=True, max_length=200, verbose_name="maker")),
                ("type_name", models.CharField(blank=True, max_length=200, verbose_name="type")),
                (
                    "serial_number",
                    models.CharField(blank=True, max_length=100, verbose_name="serial number"),
                ),
                (
                    "frequency_hz",
                    models.FloatField(
                        help_text="Such as 27,12 MHz or 400 kHz.",
                        validators=[emfreg.core.validators.radio_frequency],
                        verbose_name="frequency",
                    ),
                ),
                (
                    "highest_frequency_hz",
                    models.FloatField(
                        blank=True,
                        help_text="Only if the source works on several frequencies or over a range.",
                        null=True,
                        validators=[emfreg.core.validators.radio_frequency],
                        verbose_name="highest frequency",
                    ),
                ),
                (
                    "power_w",
                    models.FloatField(
                        validators=[emfreg.core.validators.positive], verbose_name="full power, W"
                    ),
                ),
                (
                    "antenna_motion",
                    models.CharField(
                        choices=[
                            ("stationary", "Stationary, or no antenna"),
                            ("mechanical", "Mechanical sector scan"),
                            ("rotating", "Rotating"),
                            ("electronic", "Electronic sector scan"),
                        ],
                        default="stationary",
                        help_text="Above 300 MHz it sets the factor K of the dose limit (§ 4).",
                        max_length=20,
                        verbose_name="antenna motion",
                    ),
                ),
                (
                    "sector_angle",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            emfreg.core.validators.positive,
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="sector, degrees",
                    ),
                ),
                (
                    "hours_on_air",
                    models.FloatField(
                        default=168.0,
                        help_text="Used for the exposure of the public (§ 4(5)). A whole week has 168.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(168),
                        ],
                        verbose_name="hours on air per week",
                    ),
                ),
                (
                    "medical_use",
                    models.BooleanField(
                        default=False,
                        help_text="The limits do not apply to patients, but do apply to staff (§ 4(6)).",
                        verbose_name="used to treat patients",
                    ),
                ),
                (
                    "exemption",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("hand_held", "Hand-held radio or phone"),
                            ("vehicle", "Vehicle, aircraft or ship radio"),
                            ("security", "Security transmitter"),
                        ],
                        max_length=20,
                        verbose_name="exempt from decree 534/2007 as",
                    ),
                ),
                (
                    "in_use_since",
                    models.DateField(
                        blank=True,
                        help_text="Leave empty if the source has not been put into operation yet.",
                        null=True,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="in use since",
                    ),
                ),
                ("notes", models.TextField(blank=True, verbose_name="notes")),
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
                        related_name="sources",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
            ],
            options={
                "verbose_name": "source",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="Place",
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
                    "code",
                    models.CharField(
                        help_text="A short mark for signs and stay lists.",
                        max_length=30,
                        verbose_name="code",
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                (
                    "use",
                    models.CharField(
                        choices=[
                            ("workers", "Workers"),
                            ("public", "The public"),
                            ("patients", "Only patients under treatment"),
                            ("no_access", "No routine access"),
                        ],
                        default="workers",
                        help_text="A protocol judges the place at this use.",
                        max_length=20,
                        verbose_name="planned use",
                    ),
                ),
                (
                    "hours_per_shift",
                    models.FloatField(
                        blank=True,
                        help_text="Leave empty for a full shift.",
                        null=True,
                        validators=[
                            emfreg.core.validators.positive,
                            django.core.validators.MaxValueValidator(24),
                        ],
                        verbose_name="hours per shift",
                    ),
                ),
                (
                    "public_hours_per_week",
                    models.FloatField(
                        blank=True,
                        help_text="Leave empty to count the sources' hours on air (§ 4(5)).",
                        null=True,
                        validators=[
                            emfreg.core.validators.positive,
                            django.core.validators.MaxValueValidator(168),
                        ],
                        verbose_name="hours of public stay per week",
                    ),
                ),
                ("notes", models.TextField(blank=True, verbose_name="notes")),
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
                        related_name="places",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        blank=True,
                        related_name="places",
                        to="sources.source",
                        verbose_name="sources that act here",
                    ),
                ),
            ],
            options={
                "verbose_name": "place",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="SourceChange",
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
                        choices=[
                            ("change", "Change of the source"),
                            ("repair", "Repair of the source"),
                            ("operation", "Change of operation"),
                            ("nearby", "Change nearby"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "happened_at",
                    models.DateTimeField(
                        validators=[emfreg.core.validators.not_in_future], verbose_name="when"
                    ),
                ),
                ("description", models.TextField(verbose_name="description")),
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
                        to="sources.sourcechange",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="changes",
                        to="sources.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "change or repair",
                "ordering": ["happened_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="SourceState",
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
                    "state",
                    models.CharField(
                        choices=[
                            ("off", "Off"),
                            ("reduced", "At reduced power"),
                            ("normal", "In operation"),
                            ("faulty", "Running with a fault"),
                            ("decommissioned", "Decommissioned"),
                        ],
                        max_length=20,
                        verbose_name="state",
                    ),
                ),
                (
                    "since",
                    models.DateTimeField(
                        validators=[emfreg.core.validators.not_in_future], verbose_name="since"
                    ),
                ),
                (
                    "power_w",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[emfreg.core.validators.positive],
                        verbose_name="reduced power, W",
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=300, verbose_name="note")),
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
                        to="sources.sourcestate",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="states",
                        to="sources.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "state of the source",
                "ordering": ["since", "pk"],
            },
        ),
        migrations.AddConstraint(
            model_name="source",
            constraint=models.UniqueConstraint(fields=("operator", "code"), name="one_source_code"),
        ),
        migrations.AddConstraint(
            model_name="place",
            constraint=models.UniqueConstraint(fields=("operator", "code"), name="one_place_code"),
        ),
    ]
