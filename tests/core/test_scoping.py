import pytest

from emfreg.accounts.queries import actor_for
from emfreg.core.scoping import ScopeError, use_scope
from emfreg.sources.models import Source
from emfreg.sources.queries import scope_of
from emfreg.workers.models import Worker
from tests.world import make_organisation


def seen_by(user, model):
    with use_scope(scope_of(actor_for(user))):
        return list(model.objects.all())


def test_a_query_outside_any_scope_fails(world):
    with use_scope(None), pytest.raises(ScopeError):
        Source.objects.count()


def test_an_operator_sees_only_its_own(world):
    assert [world.source] == seen_by(world.staff, Source)
    assert seen_by(world.outsider, Source) == []


def test_a_reviewer_sees_only_supervised_sites(world):
    elsewhere = world.make_site("Branch", institute=make_organisation("east", is_institute=True))
    here, there = world.source, world.make_source("W2", site=elsewhere)

    assert seen_by(world.institute_reviewer, Source) == [here]
    assert seen_by(world.authority_reviewer, Source) == [here, there]
    assert seen_by(world.foreign_reviewer, Source) == []


def test_a_worker_sees_only_their_own_record(world):
    world.make_worker("008")

    assert seen_by(world.worker_user, Worker) == [world.worker]
