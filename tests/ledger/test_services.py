import copy
from itertools import pairwise

import pytest
from django.core.exceptions import ValidationError

from emfreg.ledger import canonical
from emfreg.ledger import services as ledger
from emfreg.ledger.models import Entry
from emfreg.sources.models import Source, SourceChange
from tests.world import at


@pytest.fixture
def repair(world):
    change = SourceChange(
        source=world.source, kind="repair", happened_at=at("2024-03-01 08:00"), description="Coil"
    )
    return ledger.add(change, by=world.staff)


def test_an_entry_holds_the_record_its_parent_and_its_author(world, repair):
    entry = ledger.head(world.operator.pk)
    [values] = canonical.read_content(entry.content.text)

    assert (entry.record_key, entry.parent_key) == (repair.key, world.source.key)
    assert (entry.action, entry.user) == ("created", world.staff)
    assert values["happened_at"] == "2024-03-01T07:00:00+00:00"
    assert entry.content_digest == canonical.content_digest(entry.content.salt, entry.content.text)


def test_each_organisation_has_an_unbroken_chain_of_its_own(world, repair):
    chain = list(Entry.objects.filter(organisation=world.operator).order_by("sequence"))

    assert [entry.sequence for entry in chain] == list(range(1, len(chain) + 1))
    assert all(later.previous_hash == earlier.hash for earlier, later in pairwise(chain))
    assert all(entry.hash == canonical.entry_hash(entry) for entry in chain)
    assert ledger.head(world.institute.pk).sequence == 1


def test_an_invalid_change_leaves_no_trace(world):
    world.source.power_w = -1
    head = ledger.head(world.operator.pk)

    with pytest.raises(ValidationError):
        ledger.change(world.source, by=None)

    assert Source.objects.get().power_w == 4000
    assert ledger.head(world.operator.pk) == head


@pytest.mark.parametrize("write", [ledger.change, ledger.delete])
def test_a_fact_cannot_be_edited_or_deleted(repair, write):
    with pytest.raises(TypeError):
        write(repair, by=None)


def test_a_correction_stands_in_place_of_the_fact(repair):
    edited = copy.copy(repair)
    edited.description = "Capacitor"

    corrected = ledger.correct(repair, edited, "Wrong part", by=None)

    assert list(SourceChange.objects.all()) == [corrected]
    assert SourceChange.versions.get(pk=repair.pk).description == "Coil"


def test_a_fact_is_cancelled_once_and_only_with_a_reason(repair):
    with pytest.raises(ValidationError, match="Give a reason"):
        ledger.cancel(repair, " ", by=None)
    ledger.cancel(repair, "Another source", by=None)
    with pytest.raises(ValidationError, match="already"):
        ledger.cancel(repair, "Again", by=None)

    assert not SourceChange.objects.exists()
    assert SourceChange.versions.count() == 2
