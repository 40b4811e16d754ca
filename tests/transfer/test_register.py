import pytest

from emfreg.ledger.models import Entry
from emfreg.sources.models import Place, Source
from emfreg.workers.models import Worker
from tests.transfer.builders import (
    STAYS,
    WORKERS,
    cancelled,
    checked,
    figures,
    imported,
    rejections,
)


def test_sources_are_read_with_their_units(world):
    world.site  # noqa: B018
    table = (
        "Kód;Názov;Frekvencia [MHz];Výkon [kW];Druh\nZ1;Lis;27,12;4,5;\nR;Radar;3 GHz;80 W;radar"
    )

    imported(world, "sources", table)

    assert list(Source.objects.values_list("code", "frequency_hz", "power_w", "kind")) == [
        ("R", 3e9, 80, "radar"),
        ("Z1", 27.12e6, 4500, "other"),
    ]


@pytest.mark.parametrize(
    ("cells", "column"),
    [("27;4", "frequency"), ("27 MHz;-4", "power"), ("27 MHz;4 mw", "power"), ("27 MHz;", "power")],
)
def test_an_unusable_value_is_named_by_its_column(world, cells, column):
    world.site  # noqa: B018
    record = checked(world, "sources", f"code;name;frequency;power\nZ1;Lis;{cells}")
    assert [each[:2] for each in rejections(record)] == [(2, column)]


def test_a_place_goes_to_the_only_site_with_its_sources(world):
    world.source, world.make_source("W2")
    imported(world, "places", "code;name;sources\nP9;Door;W1, w2")

    place = Place.objects.get()
    assert (place.site, [each.code for each in place.sources.all()]) == (world.site, ["W1", "W2"])


def test_among_several_sites_one_must_be_named(world):
    world.site, (branch := world.make_site("Šaľa"))
    table = "code;name;site\nA;Door;sala\nB;Gate;"

    assert [each[0] for each in rejections(checked(world, "places", table))] == [3]
    imported(world, "places", table, site=world.site)

    assert [place.site for place in Place.objects.all()] == [branch, world.site]


def test_an_existing_record_is_never_overwritten(world):
    world.worker  # noqa: B018
    rows = "007;Kováč;Ľubomír\n007;Kováč;Ján\n008;Malá;Eva\n008;Malá;Eva\n008;Veľká;Eva\n8x;;Eva"

    record = imported(world, "workers", WORKERS + rows, skip_rejected=True)

    assert figures(record) == [6, 1, 2, 3]
    assert [each[:2] for each in rejections(record)] == [
        (3, "Meno"),
        (6, "Priezvisko"),
        (7, "Priezvisko"),
    ]
    assert [str(each) for each in Worker.objects.all()] == ["Kováč Ľubomír (007)", "Malá Eva (008)"]


def test_a_number_that_lost_its_zeros_does_not_double_a_worker(world):
    world.worker  # noqa: B018
    record = checked(world, "workers", WORKERS + "7;Kováč;Ľubomír")
    assert (figures(record), list(record.job.questions)) == ([1, 0, 0, 1], ["zeros"])


def test_cancelling_removes_only_what_nothing_rests_on(world):
    world.site  # noqa: B018
    sources = imported(world, "sources", "code;name;frequency;power\nA;a;1 MHz;1\nB;b;1 MHz;1")
    places = imported(world, "places", "code;name;sources\nP1;Seat;A\nP2;Door;B")
    workers = imported(world, "workers", WORKERS + "1;Malá;Eva\n2;Veľká;Eva")
    imported(world, "stays", STAYS + "1;P1;2.3.2026 6:00;2.3.2026 7:00")

    warnings = [cancelled(world, each).job.warnings[0] for each in (workers, places, sources)]

    assert [each.partition(": ")[2] for each in warnings] == ["Malá Eva (1).", "P1 Seat.", "A a."]
    assert [model.objects.count() for model in (Worker, Place, Source)] == [1, 1, 1]
    assert Entry.objects.filter(action="deleted").count() == 3
