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
        ("documents", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="MaintenanceTask",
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
                    "name",
                    models.CharField(
                        help_text="Such as checking the covers and the earthing.",
                        max_length=200,
                        verbose_name="task",
                    ),
                ),
                (
                    "interval",
                    models.PositiveSmallIntegerField(
                        default=12,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(999),
                        ],
                        verbose_name="interval",
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        choices=[("days", "Days"), ("months", "Months")],
                        default="months",
                        max_length=10,
                        verbose_name="counted in",
                    ),
                ),
                (
                    "first_due_on",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        help_text="After that, the interval runs from the day when it was last done.",
                        verbose_name="first due on",
                    ),
                ),
                (
                    "ended_on",
                    models.DateField(blank=True, null=True, verbose_name="no longer needed from"),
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
            ],
            options={
                "verbose_name": "maintenance task",
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Maintenance",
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
                    "done_on",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="done on",
                    ),
                ),
                ("done_by", models.CharField(max_length=150, verbose_name="carried out by")),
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
                        to="sources.maintenance",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "task",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="done",
                        to="sources.maintenancetask",
                    ),
                ),
            ],
            options={
                "verbose_name": "maintenance",
                "ordering": ["done_on", "pk"],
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
            ],
            options={
                "verbose_name": "place",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="Measure",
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
                ("description", models.CharField(max_length=300, verbose_name="measure")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("technical", "Technical: shielding, distance, lower power"),
                            ("organisational", "Organisational: shorter stays, fewer people"),
                            ("access", "Restricted entry"),
                            ("other", "Other measure"),
                        ],
                        default="technical",
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "responsible",
                    models.CharField(blank=True, max_length=150, verbose_name="person responsible"),
                ),
                (
                    "adopted_on",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="adopted on",
                    ),
                ),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="to be done by")),
                (
                    "done_on",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="done on",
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
                        related_name="measures",
                        to="sources.place",
                    ),
                ),
            ],
            options={
                "verbose_name": "measure",
                "ordering": ["adopted_on", "pk"],
            },
        ),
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
        migrations.AddField(
            model_name="place",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="places",
                to="sources.site",
                verbose_name="site",
            ),
        ),
        migrations.CreateModel(
            name="FloorPlan",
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
                ("width", models.PositiveIntegerField(editable=False)),
                ("height", models.PositiveIntegerField(editable=False)),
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
                    "image",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.attachment",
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
                        related_name="plans",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
            ],
            options={
                "verbose_name": "floor plan",
                "ordering": ["name", "pk"],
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
                        help_text="Such as 27,12 MHz or 400 kHz. A bare number is in MHz.",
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
            name="ShieldingCheck",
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
                    "passed",
                    models.BooleanField(
                        choices=[(True, "Shielding is intact"), (False, "Shielding is weakened")],
                        verbose_name="result",
                    ),
                ),
                (
                    "checked_at",
                    models.DateTimeField(
                        validators=[emfreg.core.validators.not_in_future], verbose_name="when"
                    ),
                ),
                ("done_by", models.CharField(max_length=150, verbose_name="carried out by")),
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
                        to="sources.shieldingcheck",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="shielding_checks",
                        to="sources.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "shielding check",
                "ordering": ["checked_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="PlannedBuilding",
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
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("production", "Production building"),
                            ("residential", "Residential building"),
                            ("civic", "Civic amenity, such as a school or a shop"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("address", models.TextField(blank=True, verbose_name="address")),
                (
                    "distance_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="distance from the source, m",
                    ),
                ),
                (
                    "known_since",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="plan known since",
                    ),
                ),
                (
                    "dropped_on",
                    models.DateField(
                        blank=True,
                        help_text="Only if it will not be built after all.",
                        null=True,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="plan dropped on",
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
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="buildings",
                        to="sources.source",
                        verbose_name="source",
                    ),
                ),
            ],
            options={
                "verbose_name": "planned building",
                "ordering": ["known_since", "pk"],
            },
        ),
        migrations.AddField(
            model_name="place",
            name="sources",
            field=models.ManyToManyField(
                blank=True,
                related_name="places",
                to="sources.source",
                verbose_name="sources that act here",
            ),
        ),
        migrations.CreateModel(
            name="Marker",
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
                    "x",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="from the left, per cent",
                    ),
                ),
                (
                    "y",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="from the top, per cent",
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
                    "plan",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="markers",
                        to="sources.floorplan",
                    ),
                ),
                (
                    "place",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="markers",
                        to="sources.place",
                        verbose_name="place",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="markers",
                        to="sources.source",
                        verbose_name="source",
                    ),
                ),
            ],
            options={
                "verbose_name": "marker",
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="maintenancetask",
            name="source",
            field=models.ForeignKey(
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="maintenance_tasks",
                to="sources.source",
                verbose_name="source",
            ),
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
        migrations.CreateModel(
            name="WarningSign",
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
                    "is_up",
                    models.BooleanField(
                        choices=[(True, "In place and legible"), (False, "Missing or illegible")],
                        default=True,
                        verbose_name="the sign is",
                    ),
                ),
                (
                    "since",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="since",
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
                    "place",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="signs",
                        to="sources.place",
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
                        to="sources.warningsign",
                        verbose_name="replaces",
                    ),
                ),
            ],
            options={
                "verbose_name": "warning sign",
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
        migrations.AddConstraint(
            model_name="marker",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("place__isnull", False), ("source", None)),
                    models.Q(("place", None), ("source__isnull", False)),
                    _connector="OR",
                ),
                name="marker_marks_one_thing",
            ),
        ),
        migrations.AddConstraint(
            model_name="marker",
            constraint=models.UniqueConstraint(fields=("plan", "source"), name="one_source_marker"),
        ),
        migrations.AddConstraint(
            model_name="marker",
            constraint=models.UniqueConstraint(fields=("plan", "place"), name="one_place_marker"),
        ),
    ]
