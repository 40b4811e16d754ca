from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from emfreg.core.models import TaskRun
from emfreg.keeping import tasks
from emfreg.keeping.models import Viewing
from emfreg.ledger import services as ledger
from emfreg.outbox.models import Mail
from emfreg.workers.models import Worker
from tests.documents.builders import attach
from tests.keeping.builders import notice_about


def test_both_sides_see_the_result_and_nobody_else(world, client_of):
    url, worker = reverse("keeping:overview"), world.worker
    reviewer = client_of(world.institute_reviewer)
    assert "Not verified yet" in reviewer.get(url).text
    tasks.verify_records()
    assert "Records are intact" in reviewer.get(url).text

    Worker.objects.update(last_name="Iný")
    assert "Being verified" in reviewer.post(url, follow=True).text
    tasks.verify_records()

    named = f"Worker no. {worker.pk}: The record differs"
    assert named in reviewer.get(url).text
    assert named in client_of(world.staff).get(url).text
    assert named not in client_of(world.outsider).get(url).text
    assert "Acme" not in client_of(world.foreign_reviewer).get(url).text


def test_a_pasted_head_is_checked(world, client_of):
    reviewer, head = client_of(world.authority_reviewer), ledger.head(world.operator.pk)
    pasted = f" {head.hash[:30].upper()}\n{head.hash[30:]} ".replace("ff", "ﬀ")

    def answer(client=reviewer, **asked):
        asked = {"chain": world.operator.pk, "sequence": head.sequence, "hash": pasted, **asked}
        return client.get(reverse("keeping:check_head"), asked).text

    assert "ledger contains this entry" in answer()
    assert "has another hash" in answer(hash="0" * 64)
    assert "no entry with this number" in answer(sequence=9999)
    assert "copied it all" in answer(hash=head.hash[1:])
    assert "this entry" not in answer(client_of(world.foreign_reviewer))


def test_reviewers_views_are_shown_to_the_operator_and_that_worker(world, client_of):
    other = world.make_worker("008", last_name="Druhý")
    for record in (world.worker, other, world.source):
        url = attach(record).download_url
        for user in (world.institute_reviewer, world.staff):
            client_of(user).get(url).getvalue()
    assert list(Viewing.objects.values_list("worker", "user")) == [
        (other.pk, world.institute_reviewer.pk),
        (world.worker.pk, world.institute_reviewer.pk),
    ]
    url = reverse("keeping:viewings")
    assert "Druhý" in client_of(world.staff).get(url).text
    own = client_of(world.worker_user).get(url).text
    assert "Hygienist" in own
    assert "Druhý" not in own
    assert "Hygienist" not in client_of(world.outsider).get(url).text


def test_health_shows_trouble_but_no_other_operators_content(world, client_of):
    notice_about(world, world.worker)
    Mail.objects.update(queued_at=timezone.now() - timedelta(hours=1))
    TaskRun.objects.create(name="some.task", finished_at=timezone.now(), error="Kováč failed")
    url = reverse("keeping:health")

    own = client_of(world.staff).get(url)
    assert "Kováč Ľubomír" in own.text
    assert [bool(check.advice) for check in own.context["checks"]] == [
        False,
        True,
        True,
        True,
        True,
    ]
    foreign = client_of(world.outsider).get(url).text
    assert "some.task" in foreign
    assert "Kováč" not in foreign
