from datetime import date

import pytest
from django.urls import reverse

from emfreg.ledger.models import Entry
from emfreg.sources.models import Source


@pytest.fixture
def typed(world):
    return {
        "site": world.site.pk,
        "code": "Z1",
        "name": "Zváračka",
        "kind": "welder",
        "frequency_hz": "27,12",
        "power_w": "4 000",
        "antenna_motion": "stationary",
        "hours_on_air": "37,5",
        "in_use_since": "20. 12. 2025",
        "submission": "first",
    }


def test_numbers_and_dates_are_taken_as_slovaks_type_them(world, client_of, typed):
    client_of(world.staff).post(reverse("sources:add"), typed)

    source = Source.objects.get()
    assert (source.frequency_hz, source.power_w, source.hours_on_air) == (27_120_000, 4000, 37.5)
    assert source.in_use_since == date(2025, 12, 20)
    assert Entry.objects.get(record_key=source.key).user == world.staff


def test_bad_input_is_named_at_its_field_and_kept(world, client_of, typed):
    response = client_of(world.staff).post(
        reverse("sources:add"), typed | {"frequency_hz": "50 Hz"}
    )

    assert list(response.context["form"].errors) == ["frequency_hz"]
    assert 'value="50 Hz"' in response.text
    assert 'value="Zváračka"' in response.text


def test_a_double_submit_makes_one_record(world, client_of, typed):
    client = client_of(world.staff)
    first, second = (client.post(reverse("sources:add"), typed) for _ in range(2))

    assert first.url == second.url == Source.objects.get().get_absolute_url()


def test_a_form_gone_back_to_and_changed_is_a_new_submission(world, client_of, typed):
    client = client_of(world.staff)
    client.post(reverse("sources:add"), typed)
    client.post(reverse("sources:add"), typed | {"code": "Z2"})

    assert [source.code for source in Source.objects.all()] == ["Z1", "Z2"]


def test_a_save_from_a_stale_form_is_refused(world, client_of, typed):
    client, url = client_of(world.staff), reverse("sources:edit", args=[world.source.pk])
    typed["version"] = client.get(url).context["version"]
    client.post(url, typed | {"name": "First"})

    response = client.post(url, typed | {"name": "Second"})

    assert "Someone changed this record" in response.text
    assert Source.objects.get().name == "First"


def test_another_operators_records_are_no_choice(world, client_of, typed):
    response = client_of(world.outsider).post(reverse("sources:add"), typed)

    assert list(response.context["form"].errors) == ["site"]
    assert world.site.name not in response.text
