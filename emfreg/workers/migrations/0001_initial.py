import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Worker",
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
                    "personal_number",
                    models.CharField(
                        help_text="Your own staff number, not a birth number.",
                        max_length=30,
                        verbose_name="personal number",
                    ),
                ),
                ("last_name", models.CharField(max_length=100, verbose_name="last name")),
                ("first_name", models.CharField(max_length=100, verbose_name="first name")),
                ("job", models.CharField(blank=True, max_length=150, verbose_name="job")),
                (
                    "crew",
                    models.CharField(
                        blank=True,
                        help_text="Lets you enter a stay for all at once.",
                        max_length=100,
                        verbose_name="crew",
                    ),
                ),
                (
                    "work_category",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        choices=[(1, "1"), (2, "2"), (3, "3"), (4, "4")],
                        help_text="Under act 355/2007, as your occupational health service set it.",
                        null=True,
                        verbose_name="work category",
                    ),
                ),
                (
                    "started_on",
                    models.DateField(blank=True, null=True, verbose_name="exposed work began"),
                ),
                (
                    "ended_on",
                    models.DateField(
                        blank=True,
                        help_text="Records are kept for 20 years from this day (§ 6).",
                        null=True,
                        verbose_name="exposed work ended",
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
                "verbose_name": "worker",
                "ordering": ["last_name", "first_name", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("operator", "personal_number"), name="one_personal_number"
                    )
                ],
            },
        ),
    ]
