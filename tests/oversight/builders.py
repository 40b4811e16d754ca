from datetime import timedelta

from django.utils import timezone

from emfreg.oversight import services


def in_days(days):
    return timezone.localdate() + timedelta(days=days)


def ask(world, record=None, text="When was the shielding last checked?"):
    return services.ask(record or world.source, world.institute, text, by=world.institute_reviewer)


def order(world, record=None, due_on=None, text="Replace the damaged shielding cover."):
    return services.order(
        record or world.source,
        world.authority,
        text,
        due_on or in_days(14),
        by=world.authority_reviewer,
    )
