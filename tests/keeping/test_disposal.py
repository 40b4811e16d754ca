from datetime import date

import pytest
import time_machine
from django.apps import apps
from django.core import serializers
from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from emfreg.core.access import Role
from emfreg.core.models import Tracked
from emfreg.core.registry import worker_path_of
from emfreg.exposure.models import Stay
from emfreg.keeping import disposal, tasks
from emfreg.keeping.models import Archive, Hold
from emfreg.ledger.models import Disposal
from emfreg.workers.models import Worker
from tests.documents.builders import issue_blank
from tests.keeping.builders import (
    disposed,
    fill_record,
    finished_archive,
    found,
    issue_pdf,
    retired_worker,
    stay_on,
)
from tests.world import at, make_user


def everything_stored():
    rows = (row for model in apps.get_models() for row in model._base_manager.all())
    return serializers.serialize("json", rows, ensure_ascii=False)


def test_every_model_that_names_a_worker_says_so():
    for model in apps.get_models():
        for field in (*model._meta.concrete_fields, *model._meta.many_to_many):
            names_worker = field.related_model is Worker or field.name == "worker_id"
            if names_worker and model._meta.label != "ledger.Content":
                assert worker_path_of(model), f"{model._meta.label} needs a worker_path"


def test_nothing_that_stays_refers_to_what_a_disposal_removes():
    personal = disposal.personal_paths()
    # An attachment or a document is personal only when it is about a worker.
    always = {model for model, path in personal.items() if not path.endswith("worker_id")}
    for model in set(apps.get_models(include_auto_created=True)) - set(personal):
        for field in model._meta.concrete_fields:
            assert field.related_model not in always, f"{field} would block a disposal"


def test_personal_records_put_their_worker_into_the_ledger():
    for model in disposal.personal_paths():
        if issubclass(model, Tracked):
            assert model.subject_id is not Tracked.subject_id, model._meta.label


def test_disposal_leaves_no_trace_of_the_person_and_a_whole_chain(world, settings):
    worker = retired_worker(world)
    user = make_user("zabudnuty", world.operator, Role.WORKER, worker_id=worker.pk)
    fill_record(world, worker, 1999)
    issue_pdf(worker)
    issue_blank(worker)
    kept = fill_record(world, world.worker, 2024)
    finished_archive(world)
    assert "Zabudnut" in everything_stored()

    record = disposal.dispose(worker, "Time is up.", by=world.admin)
    connection.check_constraints()
    tasks.remove_discarded_files()

    assert "zabudnut" not in everything_stored().lower()
    files = [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]
    assert [path.read_text() for path in files] == ["scan of Kováč Ľubomír (007)"]
    assert not Archive.objects.exists()
    user.refresh_from_db()
    assert (user.is_active, user.has_usable_password()) == (False, False)
    assert (record.kept_until, record.removed["exposure.stay"]) == (date(2020, 6, 30), 5)
    assert Stay.versions.filter(worker=kept.worker).count() == Stay._base_manager.count() == 5
    assert found() == []


def test_a_disposal_opens_the_guards_for_nobody_else(world):
    disposed(world)
    stay_on(world, world.worker, "2024-03-04")
    for table in ("exposure_stay", "ledger_content", "ledger_disposal"):
        with pytest.raises(IntegrityError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(f"DELETE FROM {table}")


def test_a_user_with_another_role_keeps_their_sign_in(world):
    worker = retired_worker(world)
    world.staff.memberships.create(organisation=world.operator, role="worker", worker_id=worker.pk)
    disposal.dispose(worker, "Time is up.", by=None)
    world.staff.refresh_from_db()
    assert world.staff.is_active
    assert [each.role for each in world.staff.memberships.all()] == ["staff"]


def test_nothing_goes_while_the_work_goes_on(world):
    with pytest.raises(ValidationError, match="has not ended"):
        disposal.dispose(world.worker, "Why not", by=None)


def test_the_twenty_years_run_from_a_stay_after_the_stated_end(world):
    worker = retired_worker(world)
    stay_on(world, worker, "2003-05-05")
    with (
        time_machine.travel(at("2023-05-05 23:50")),
        pytest.raises(ValidationError, match="kept until"),
    ):
        disposal.dispose(worker, "Early", by=None)
    with time_machine.travel(at("2023-05-06 00:10")):
        assert disposal.dispose(worker, "In time", by=None).kept_until == date(2023, 5, 5)


def test_a_reviewers_hold_stops_disposal_until_that_side_lifts_it(world, client_of):
    worker = retired_worker(world)
    reviewer, admin = client_of(world.authority_reviewer), client_of(world.admin)
    dispose_url = reverse("keeping:dispose", args=[worker.pk])
    confirmed = {"reason": "Time is up.", "personal_number": "R1"}
    reviewer.post(reverse("keeping:hold", args=[worker.pk]), {"reason": "An inquiry"})
    hold = Hold.objects.get()
    lift_url = reverse("keeping:lift_hold", args=[hold.pk])

    assert "A hold keeps this record" in admin.post(dispose_url, confirmed).text
    assert admin.post(lift_url, {"reason": "Ours"}).status_code == 404
    with pytest.raises(ValidationError, match="Only the organisation"):
        disposal.lift_hold(hold, "Ours", world.operator, by=None)
    assert reviewer.post(lift_url, {"reason": "Closed"}).status_code == 302

    assert "not the worker" in admin.post(dispose_url, confirmed | {"personal_number": "R2"}).text
    assert not Disposal.objects.exists()
    assert "What was removed" in admin.post(dispose_url, confirmed, follow=True).text
    assert not Worker.objects.filter(pk=worker.pk).exists()
    assert found() == []
