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
        ("sources", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Instrument",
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
                        help_text="Maker and type, with the probe.",
                        max_length=200,
                        verbose_name="instrument",
                    ),
                ),
                ("serial_number", models.CharField(max_length=100, verbose_name="serial number")),
                (
                    "measuring_range",
                    models.CharField(
                        blank=True,
                        help_text="Such as 100 kHz to 3 GHz, 0.2 to 320 V/m.",
                        max_length=200,
                        verbose_name="measuring range",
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
            ],
            options={
                "verbose_name": "instrument",
                "ordering": ["name", "serial_number"],
            },
        ),
        migrations.CreateModel(
            name="Calibration",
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
                    "calibrated_on",
                    models.DateField(
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="calibrated on",
                    ),
                ),
                (
                    "valid_until",
                    models.DateField(
                        blank=True,
                        help_text="Leave empty for three years.",
                        null=True,
                        verbose_name="valid until",
                    ),
                ),
                (
                    "certificate",
                    models.CharField(
                        blank=True, max_length=200, verbose_name="certificate and laboratory"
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
                        to="surveys.calibration",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="surveys.instrument",
                    ),
                ),
            ],
            options={
                "verbose_name": "calibration",
                "ordering": ["calibrated_on", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Protocol",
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
                    "reason",
                    models.CharField(
                        choices=[
                            ("first", "Before first operation"),
                            ("change", "Change of the source"),
                            ("repair", "Repair of the source"),
                            ("operation", "Change of operation"),
                            ("nearby", "Change nearby"),
                            ("periodic", "Periodic assessment"),
                            ("other", "Other reason"),
                        ],
                        max_length=20,
                        verbose_name="reason for the test",
                    ),
                ),
                (
                    "measured_at",
                    models.DateTimeField(
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="measured on",
                    ),
                ),
                (
                    "valid_from",
                    models.DateTimeField(
                        blank=True,
                        help_text="Only if the levels also held before the measurement. Earlier stays use them.",
                        null=True,
                        verbose_name="levels valid from",
                    ),
                ),
                (
                    "valid_from_reason",
                    models.TextField(blank=True, verbose_name="why the levels held earlier"),
                ),
                (
                    "is_outside",
                    models.BooleanField(
                        default=False, verbose_name="made by an outside laboratory"
                    ),
                ),
                (
                    "laboratory",
                    models.CharField(blank=True, max_length=200, verbose_name="laboratory"),
                ),
                (
                    "number",
                    models.CharField(blank=True, max_length=60, verbose_name="protocol number"),
                ),
                (
                    "assessor",
                    models.CharField(blank=True, max_length=200, verbose_name="measured by"),
                ),
                (
                    "certificate_number",
                    models.CharField(
                        blank=True,
                        help_text="Regulation 209/2016 § 4 asks that the assessor holds one.",
                        max_length=100,
                        verbose_name="number of the competence certificate",
                    ),
                ),
                (
                    "certificate_valid_until",
                    models.DateField(
                        blank=True,
                        help_text="Leave empty if it has no time limit.",
                        null=True,
                        verbose_name="certificate valid until",
                    ),
                ),
                (
                    "uncertainty",
                    models.FloatField(
                        blank=True,
                        help_text="A place complies only if it still does with this added to its levels.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="measurement uncertainty",
                    ),
                ),
                (
                    "uncertainty_unit",
                    models.CharField(
                        choices=[("percent", "per cent of field strength"), ("dB", "dB")],
                        default="percent",
                        max_length=10,
                        verbose_name="unit of the uncertainty",
                    ),
                ),
                (
                    "mode",
                    models.TextField(
                        blank=True,
                        help_text="How the sources ran: modulation, work cycle, material, covers.",
                        verbose_name="mode of operation",
                    ),
                ),
                (
                    "method",
                    models.TextField(
                        blank=True,
                        help_text="The rules by which the levels are judged are added for you.",
                        verbose_name="notes on the method",
                    ),
                ),
                (
                    "one_quantity_reason",
                    models.TextField(
                        blank=True,
                        help_text="Only up to 3 MHz, where both are limited (§ 4), if just one was measured.",
                        verbose_name="why E or H alone is enough",
                    ),
                ),
                (
                    "conclusion",
                    models.TextField(
                        blank=True,
                        help_text="The verdict for each place is added for you.",
                        verbose_name="conclusion and recommended measures",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("issued", "Issued"),
                            ("superseded", "Superseded"),
                            ("withdrawn", "Withdrawn"),
                            ("discarded", "Discarded draft"),
                        ],
                        default="draft",
                        editable=False,
                        max_length=20,
                        verbose_name="state",
                    ),
                ),
                (
                    "issued_at",
                    models.DateTimeField(
                        blank=True, editable=False, null=True, verbose_name="issued on"
                    ),
                ),
                (
                    "correction_reason",
                    models.TextField(blank=True, verbose_name="reason for the correction"),
                ),
                (
                    "withdrawal_reason",
                    models.TextField(blank=True, verbose_name="reason for the withdrawal"),
                ),
                (
                    "corrects",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="surveys.protocol",
                        verbose_name="corrects",
                    ),
                ),
                (
                    "document",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.document",
                        verbose_name="document",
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
                    "instruments",
                    models.ManyToManyField(
                        blank=True,
                        related_name="protocols",
                        to="surveys.instrument",
                        verbose_name="instruments",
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
                        related_name="protocols",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        related_name="protocols", to="sources.source", verbose_name="sources"
                    ),
                ),
            ],
            options={
                "verbose_name": "protocol",
                "ordering": ["-measured_at", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="PlaceResult",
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
                ("levels", models.JSONField(blank=True, verbose_name="levels")),
                (
                    "is_incomplete",
                    models.BooleanField(default=False, verbose_name="some exposure is unassessed"),
                ),
                (
                    "use",
                    models.CharField(
                        choices=[
                            ("workers", "Workers"),
                            ("public", "The public"),
                            ("patients", "Only patients under treatment"),
                            ("no_access", "No routine access"),
                        ],
                        max_length=20,
                        verbose_name="planned use",
                    ),
                ),
                ("hours", models.FloatField(verbose_name="hours")),
                ("share", models.FloatField(verbose_name="share of the dose limit")),
                (
                    "place_class",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("free", "Free"),
                            ("supervised", "Supervised"),
                            ("controlled", "Controlled"),
                            ("exceptional_only", "Exceptional entry only"),
                            ("no_entry", "No entry"),
                        ],
                        max_length=20,
                        verbose_name="class",
                    ),
                ),
                (
                    "conformity",
                    models.CharField(
                        choices=[
                            ("complies", "Complies"),
                            ("borderline", "Borderline"),
                            ("incomplete", "Incomplete"),
                            ("fails", "Fails"),
                        ],
                        max_length=20,
                        verbose_name="verdict",
                    ),
                ),
                ("eu_share", models.FloatField(verbose_name="share of the EU level")),
                (
                    "eu_verdict",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("within", "Within the action level"),
                            ("above_action_level", "Above the action level"),
                        ],
                        max_length=20,
                        verbose_name="EU verdict",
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
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="results",
                        to="sources.place",
                        verbose_name="place",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        blank=True,
                        related_name="results",
                        to="sources.source",
                        verbose_name="sources",
                    ),
                ),
                (
                    "protocol",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="results",
                        to="surveys.protocol",
                    ),
                ),
            ],
            options={
                "verbose_name": "result for a place",
                "ordering": ["place__code", "pk"],
            },
        ),
        migrations.CreateModel(
            name="MeterFile",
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
                ("layout", models.CharField(blank=True, editable=False, max_length=64)),
                ("mapping", models.JSONField(blank=True, null=True, verbose_name="columns")),
                ("answers", models.JSONField(blank=True, default=dict, verbose_name="answers")),
                ("format", models.CharField(blank=True, max_length=60, verbose_name="format")),
                (
                    "stored_warnings",
                    models.JSONField(blank=True, default=list, verbose_name="warnings"),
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
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="documents.attachment",
                        verbose_name="file",
                    ),
                ),
                (
                    "protocol",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="meter_files",
                        to="surveys.protocol",
                    ),
                ),
            ],
            options={
                "verbose_name": "meter file",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Reading",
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
                    "height_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="height, m",
                    ),
                ),
                (
                    "neighbour",
                    models.CharField(blank=True, max_length=200, verbose_name="neighbour's source"),
                ),
                (
                    "power_percent",
                    models.FloatField(
                        default=100.0,
                        validators=[
                            django.core.validators.MinValueValidator(0.01),
                            django.core.validators.MaxValueValidator(100.0),
                        ],
                        verbose_name="power when measured, per cent of full",
                    ),
                ),
                ("levels", models.JSONField(verbose_name="levels")),
                ("span_hz", models.JSONField(blank=True, editable=False, null=True)),
                (
                    "place_in_file",
                    models.CharField(blank=True, max_length=200, verbose_name="place in the file"),
                ),
                (
                    "window_start",
                    models.DateTimeField(blank=True, null=True, verbose_name="start of the window"),
                ),
                (
                    "window_end",
                    models.DateTimeField(blank=True, null=True, verbose_name="end of the window"),
                ),
                (
                    "sample_count",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="samples"),
                ),
                ("total", models.JSONField(blank=True, null=True, verbose_name="total level")),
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
                    "meter_file",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="surveys.meterfile",
                        verbose_name="meter file",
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
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="sources.place",
                        verbose_name="place",
                    ),
                ),
                (
                    "protocol",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="surveys.protocol",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        blank=True,
                        related_name="readings",
                        to="sources.source",
                        verbose_name="sources that ran",
                    ),
                ),
            ],
            options={
                "verbose_name": "reading",
                "ordering": ["place__code", "height_m", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Survey",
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
                    "reason",
                    models.CharField(
                        choices=[
                            ("first", "Before first operation"),
                            ("change", "Change of the source"),
                            ("repair", "Repair of the source"),
                            ("operation", "Change of operation"),
                            ("nearby", "Change nearby"),
                            ("periodic", "Periodic assessment"),
                            ("other", "Other reason"),
                        ],
                        max_length=20,
                        verbose_name="reason for the test",
                    ),
                ),
                ("starts_at", models.DateTimeField(verbose_name="date and time of the test")),
                (
                    "assessor",
                    models.CharField(blank=True, max_length=200, verbose_name="who measures"),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True,
                        help_text="Such as where to meet and whom to call.",
                        verbose_name="note for the supervising bodies",
                    ),
                ),
                (
                    "institute_told_on",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="the hygiene institute was told on",
                    ),
                ),
                (
                    "authority_told_on",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[emfreg.core.validators.not_in_future],
                        verbose_name="the state authority was told on",
                    ),
                ),
                (
                    "cancelled_at",
                    models.DateTimeField(
                        blank=True, editable=False, null=True, verbose_name="cancelled on"
                    ),
                ),
                (
                    "cancellation_reason",
                    models.TextField(
                        blank=True, editable=False, verbose_name="reason for cancelling"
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
                    "site",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="surveys",
                        to="sources.site",
                        verbose_name="site",
                    ),
                ),
                (
                    "sources",
                    models.ManyToManyField(
                        related_name="surveys", to="sources.source", verbose_name="sources"
                    ),
                ),
            ],
            options={
                "verbose_name": "test",
                "ordering": ["-starts_at", "-pk"],
            },
        ),
        migrations.AddField(
            model_name="protocol",
            name="survey",
            field=models.ForeignKey(
                blank=True,
                help_text="Leave empty for an old protocol whose test is not recorded here.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="protocols",
                to="surveys.survey",
                verbose_name="test",
            ),
        ),
        migrations.CreateModel(
            name="Parse",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("instructions", models.TextField()),
                ("asked_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("has_failed", models.BooleanField(default=False)),
                ("outcome", models.TextField(blank=True)),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="documents.attachment",
                    ),
                ),
            ],
        ),
    ]
