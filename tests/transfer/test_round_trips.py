from datetime import UTC, datetime

import pytest
from django.urls import reverse

from emfreg.exposure import services as exposure
from emfreg.exposure.models import Stay
from emfreg.sources.models import Place, Source
from emfreg.transfer.panels import LISTS
from emfreg.workers.models import Worker
from tests.transfer.builders import checked, figures, imported
from tests.world import World, make_organisation, make_user

LEVELS = [{"frequency_hz": 27.12e6, "quantity": "S", "rms": 1.234, "peak": 2.5}]
OWN = {"id", "operator_id", "site_id", "entered_at", "entered_by_id", "batch_id", "origin"}


@pytest.fixture
def filled(world):
    radar = world.make_source(
        "1.2",
        name="=HYPERLINK(1)",
        kind="radar",
        frequency_hz=1.234e6,
        highest_frequency_hz=2.7123456e9,
        power_w=1.234,
        antenna_motion="electronic",
        sector_angle=90.0,
        hours_on_air=7.125,
        medical_use=True,
        exemption="vehicle",
        serial_number="000123456789012345678",
        notes='Line "one";\nline two',
    )
    place = world.make_place("01", [radar, world.source], use="public", public_hours_per_week=2.5)
    worker = world.make_worker("00123", last_name="-Ďurič", work_category=3, job="+zvárač")
    # The first is within summer time's 2:00-3:00, and the second within winter time's.
    for hour, details in enumerate([{"exceptional_reason": "repair"}, {"own_levels": LEVELS}]):
        start, end = (datetime(2025, 10, 26, hour, minute, 7, tzinfo=UTC) for minute in (10, 40))
        stay = Stay(worker=worker, place=place, start=start, end=end, note="@a", **details)
        exposure.record_stay(stay, [radar] * hour, by=None)


def contents(operator):
    def described(record):
        values = {name: value for name, value in vars(record).items() if name[0] != "_"}
        named = {
            name: str(getattr(record, name))
            for name in ("worker", "place")
            if f"{name}_id" in values
        }
        links = [sorted(map(str, getattr(record, f.name).all())) for f in record._meta.many_to_many]
        own = {name: values[name] for name in values.keys() - OWN - {"worker_id", "place_id"}}
        return own, named, links

    return [
        [described(record) for record in model.objects.filter(operator=operator).order_by(order)]
        for model, order in [(Source, "code"), (Place, "code"), (Worker, "pk"), (Stay, "start")]
    ]


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
@pytest.mark.parametrize("language", ["sk", "en"])
def test_an_export_imports_again_unchanged(world, filled, client_of, language, extension):
    world.staff.language = language
    world.staff.save()
    twin = World()
    twin.operator = make_organisation("twin", is_operator=True)
    twin.staff = make_user("twin", twin.operator, "staff")
    twin.institute, twin.authority = world.institute, world.authority
    twin.site  # noqa: B018

    for (kind, route), count in zip(LISTS.items(), [2, 1, 1, 2], strict=True):
        data = client_of(world.staff).get(reverse(route), {"export": extension}).getvalue()
        again = checked(world, kind, data)
        assert (again.job.problem, again.job.warnings) == ("", [])
        assert figures(again) == [count, 0, count, 0]
        imported(twin, kind, data)

    assert contents(twin.operator) == contents(world.operator)


@pytest.mark.parametrize("kind", LISTS)
def test_the_template_is_understood(world, client_of, kind):
    template = client_of(world.staff).get(reverse("transfer:template", args=[kind])).getvalue()
    record = checked(world, kind, template)
    assert (record.job.problem, record.job.warnings, figures(record)) == ("", [], [0, 0, 0, 0])
