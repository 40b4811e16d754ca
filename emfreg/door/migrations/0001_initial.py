import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("exposure", "0001_initial"),
        ("sources", "0001_initial"),
        ("workers", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CheckIn",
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
                ("start", models.DateTimeField(verbose_name="checked in")),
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
                        max_length=20,
                        verbose_name="exceptional reason",
                    ),
                ),
                ("overdue_at", models.DateTimeField()),
                (
                    "left_by",
                    models.DateTimeField(blank=True, null=True, verbose_name="out at the latest"),
                ),
                (
                    "trouble",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("forgotten", "The check-out was forgotten."),
                            ("left_earlier", "The worker left earlier without checking out."),
                            ("overlap", "Another stay is already recorded for part of this time."),
                        ],
                        max_length=20,
                        verbose_name="why it went to the supervisor",
                    ),
                ),
                ("closed_at", models.DateTimeField(blank=True, null=True, verbose_name="closed")),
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
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="check_ins",
                        to="sources.place",
                        verbose_name="place",
                    ),
                ),
                (
                    "stay",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="exposure.stay",
                        verbose_name="stay",
                    ),
                ),
                (
                    "worker",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="check_ins",
                        to="workers.worker",
                        verbose_name="worker",
                    ),
                ),
            ],
            options={
                "verbose_name": "check-in",
            },
        ),
        migrations.CreateModel(
            name="Alert",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("near_limit", "Near Limit"),
                            ("limit", "Limit"),
                            ("tenfold", "Tenfold"),
                            ("unsettled", "Unsettled"),
                        ],
                        max_length=20,
                    ),
                ),
                ("first_day", models.DateField(blank=True, db_index=True, null=True)),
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
                    "check_in",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alerts",
                        to="door.checkin",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddIndex(
            model_name="checkin",
            index=models.Index(fields=["closed_at"], name="check_ins_by_closing"),
        ),
        migrations.AddIndex(
            model_name="checkin",
            index=models.Index(fields=["operator", "closed_at"], name="check_ins_of_operator"),
        ),
        migrations.AddIndex(
            model_name="checkin",
            index=models.Index(fields=["worker", "closed_at"], name="check_ins_of_worker"),
        ),
        migrations.AddConstraint(
            model_name="checkin",
            constraint=models.UniqueConstraint(
                condition=models.Q(("closed_at", None), ("left_by", None)),
                fields=("worker",),
                name="inside_one_place",
            ),
        ),
    ]
