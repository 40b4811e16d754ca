import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import emfreg.core.validators
import emfreg.exposure.own_levels


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("sources", "0001_initial"),
        ("workers", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="AppliedLevels",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("steps", models.JSONField()),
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
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="sources.place",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Recount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("stay_count", models.PositiveIntegerField()),
                ("is_done", models.BooleanField(default=False)),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                    "worker",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="workers.worker",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StayBatch",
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
                ("size", models.PositiveIntegerField(verbose_name="number of stays")),
                (
                    "effective_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="took effect"),
                ),
                (
                    "cancelled_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="cancelled"),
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
                "verbose_name": "import of stays",
            },
        ),
        migrations.CreateModel(
            name="CycleTotal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("shifts", models.PositiveSmallIntegerField()),
                ("hours", models.FloatField(default=0)),
                ("unassessed_hours", models.FloatField(default=0)),
                ("ordinary_dose", models.FloatField(default=0)),
                ("exceptional_dose", models.FloatField(default=0)),
                ("ordinary_ceiling_ratio", models.FloatField(default=0)),
                ("exceptional_ceiling_ratio", models.FloatField(default=0)),
                ("largest_shift_dose", models.FloatField(default=0)),
                ("share", models.FloatField(default=0)),
                ("verdict", models.CharField(default="within", max_length=12)),
                ("provisional", models.BooleanField(default=False)),
                ("stay_count", models.PositiveIntegerField(default=0)),
                ("controlled_stays", models.PositiveIntegerField(default=0)),
                ("stays_lacking_conditions", models.PositiveIntegerField(default=0)),
                (
                    "operator",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
                (
                    "worker",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cycle_totals",
                        to="workers.worker",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["operator", "last_day"], name="totals_of_operator"),
                    models.Index(
                        fields=["operator", "verdict", "last_day"], name="totals_by_verdict"
                    ),
                    models.Index(
                        condition=models.Q(("unassessed_hours__gt", 0)),
                        fields=["operator", "last_day"],
                        name="unassessed_totals",
                    ),
                    models.Index(
                        condition=models.Q(("stays_lacking_conditions__gt", 0)),
                        fields=["operator", "last_day"],
                        name="totals_lacking_conditions",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("worker", "first_day"), name="one_total_of_cycle"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Stay",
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
                ("start", models.DateTimeField(verbose_name="from")),
                (
                    "end",
                    models.DateTimeField(
                        validators=[emfreg.core.validators.not_in_future], verbose_name="to"
                    ),
                ),
                (
                    "exceptional_reason",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("accident", "Accident"),
                            ("measurement", "Necessary measurement"),
                            ("repair", "Repair in operation"),
                            ("other", "Another reason"),
                        ],
                        help_text="Only such a stay may pass the limits, and at most tenfold (§ 4(2)).",
                        max_length=20,
                        verbose_name="exceptional reason",
                    ),
                ),
                (
                    "own_levels",
                    models.JSONField(
                        blank=True,
                        null=True,
                        validators=[emfreg.exposure.own_levels.check],
                        verbose_name="levels measured during the stay",
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=300, verbose_name="note")),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("typed", "Typed in"),
                            ("check_in", "Check-in at the door"),
                            ("door_log", "Door system"),
                            ("import", "Imported table"),
                            ("api", "Another system (API)"),
                        ],
                        default="typed",
                        editable=False,
                        max_length=20,
                        verbose_name="origin",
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
                        db_index=False,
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
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stays",
                        to="sources.place",
                        verbose_name="place",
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
                        to="exposure.stay",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "switched_off",
                    models.ManyToManyField(
                        blank=True,
                        related_name="+",
                        to="sources.source",
                        verbose_name="sources switched off for the stay",
                    ),
                ),
                (
                    "worker",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stays",
                        to="workers.worker",
                        verbose_name="worker",
                    ),
                ),
                (
                    "batch",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stays",
                        to="exposure.staybatch",
                        verbose_name="import of stays",
                    ),
                ),
            ],
            options={
                "verbose_name": "stay",
                "indexes": [
                    models.Index(fields=["start", "id"], name="stays_in_order"),
                    models.Index(fields=["operator", "start", "id"], name="stays_of_operator"),
                    models.Index(fields=["batch", "start", "id"], name="stays_of_batch"),
                    models.Index(fields=["place", "start", "id"], name="stays_at_place"),
                    models.Index(fields=["worker", "start", "id"], name="stays_of_worker"),
                    models.Index(
                        condition=models.Q(("exceptional_reason__gt", "")),
                        fields=["operator", "start", "id"],
                        name="exceptional_stays",
                    ),
                    models.Index(
                        condition=models.Q(("note__gt", "")),
                        fields=["operator", "start", "id"],
                        name="noted_stays",
                    ),
                ],
            },
        ),
    ]
