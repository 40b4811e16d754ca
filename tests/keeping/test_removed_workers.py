from datetime import timedelta

from django.core.management import call_command
from django.utils import timezone

from emfreg.keeping.tasks import forget_removed_workers
from emfreg.ledger.models import Content, Disposal
from tests.transfer.builders import WORKERS, cancelled, imported


def test_a_worker_of_a_cancelled_import_leaves_the_ledger_after_a_month(world, time_machine):
    cancelled(world, imported(world, "workers", WORKERS + "101;Mylny;Jan"))
    mentions = Content.objects.filter(text__contains="Mylny")
    forget_removed_workers()
    assert mentions.count() == 2

    time_machine.move_to(timezone.now() + timedelta(days=31))
    forget_removed_workers()
    forget_removed_workers()

    assert (mentions.count(), Disposal.objects.count()) == (0, 1)
    call_command("verify")
