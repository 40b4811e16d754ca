import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="FormSubmission",
            fields=[
                ("token", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("next_url", models.TextField()),
                ("accepted_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="TaskRun",
            fields=[
                ("name", models.CharField(max_length=200, primary_key=True, serialize=False)),
                ("finished_at", models.DateTimeField()),
                ("error", models.TextField(blank=True)),
            ],
        ),
    ]
