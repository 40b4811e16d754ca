import re
from datetime import date

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.html import strip_tags

from emfreg.exposure import services
from emfreg.exposure.models import Stay
from tests.exposure.builders import daily_rows, import_rows, measured, record_stay
from tests.sources.builders import submit_form
from tests.world import at, make_organisation

pytestmark = pytest.mark.usefixtures("protocol")
STAYS, ADD = "/stays/", "/stays/add/"


def words(response):
    return " ".join(strip_tags(response.text.replace("<td", " <td")).split())


@pytest.fixture
def staff(world, client_of):
    return client_of(world.staff)


@pytest.fixture
def enter(world, staff):
    def post(**typed):
        usual = {"workers": [world.worker.pk], "place": world.place.pk, "day": "4. 3. 2024"}
        return staff.post(ADD, {**usual, "start": "6", "end": "8", **typed}, follow=True)

    return post


def test_an_empty_list_says_what_to_do_unless_it_is_filtered(staff):
    assert "Record the first stay" in words(staff.get(STAYS))
    assert "Nothing matches these filters" in words(staff.get(STAYS, {"exceptional": "on"}))


def test_crew_is_entered_at_once_and_each_share_is_told(world, enter):
    record_stay(world.worker, world.place, "2024-03-05 06:00", hours=6)
    shown = words(enter(workers=[world.worker.pk, world.make_worker("008").pk]))
    assert "2 stays were recorded" in shown
    assert "112 % ✕ Exceeded The cycle is over a limit." in shown
    assert "28 % ✓ Within the limits Missing for a controlled place" in shown


def test_unassessed_stay_is_warned_of(world, enter):
    assert "The stay is unassessed" in words(enter(place=world.make_place("P2").pk))


def test_save_and_add_another_keeps_the_place_and_day(world, enter):
    response = enter(another="1")
    form = response.context["form"]
    assert (form["place"].value(), form["day"].value()) == (str(world.place.pk), "4. 3. 2024")
    assert "1 stay was recorded" in words(response)


@pytest.mark.parametrize(
    ("day", "start", "end", "begins", "hours"),
    [
        ("4. 3. 2024", "0630", "14.00", "2024-03-04 06:30", 7.5),
        ("4. 3. 2024", "630", "24", "2024-03-04 06:30", 17.5),
        ("4. 3. 2024", "0", "6", "2024-03-04 00:00", 6),
        ("30. 3. 2024", "22", "6", "2024-03-30 22:00", 7),
        ("26. 10. 2024", "22:00", "6:00", "2024-10-26 22:00", 9),
        ("26. 10. 2024", "22", "2:30 +01:00", "2024-10-26 22:00", 5.5),
        ("27. 10. 2024", "2:45 +02:00", "2:15 +01:00", "2024-10-27 02:45", 0.5),
    ],
)
def test_times_are_read_as_people_write_them(enter, day, start, end, begins, hours):
    enter(day=day, start=start, end=end)
    stay = Stay.objects.get()
    assert (stay.start, stay.hours) == (at(begins), hours)


@pytest.mark.parametrize(
    ("typed", "field", "cause"),
    [
        ({"workers": []}, "workers", "at least one worker"),
        ({"workers": ["x"]}, "workers", "not a valid value"),
        ({"start": "25"}, "start", "Write the time as"),
        ({"start": "24"}, "start", "Write the time as"),
        ({"end": "6"}, "end", "must be after the start"),
        ({"day": "26. 10. 2024", "start": "22", "end": "2:30"}, "end", "came twice"),
        ({"rms_0": "60 V/m"}, "frequency_0", "with its frequency"),
        ({"frequency_0": "27", "rms_0": "60 V/m", "peak_0": "5 V/m"}, "peak_0", "no lower"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(enter, typed, field, cause):
    response = enter(**typed)
    assert cause in response.context["form"].errors[field][0]
    assert cause in words(response)
    assert not Stay.objects.exists()


@time_machine.travel(at("2024-03-04 07:00"))
def test_night_shift_dated_by_its_morning_gets_a_hint(enter):
    assert "give the day it began" in words(enter(start="22", end="6"))


def test_unusual_stay_is_entered_on_the_same_screen(world, enter):
    enter(exceptional_reason="repair", frequency_0="27,12 MHz", rms_0="140 V/m", peak_0="400 V/m")
    shown = words(enter(start="7"))
    assert "already has a stay at that time" in shown
    assert "560 % ✕ Above a ceiling ○ Repair in operation" in words(enter(start="9", end="10"))


def test_correction_keeps_what_was_not_touched(world, staff):
    levels = measured("61.234567 V/m")
    old = record_stay(world.worker, world.place, own_levels=levels, switched_off=[world.source])
    url = reverse("exposure:stay_correct", args=[old.pk])
    typed = {"end": "4. 3. 2024 9:00", "reason": "Left later."}
    submit_form(staff, url, **typed)
    new = Stay.objects.get()
    assert (new.hours, new.own_levels, list(new.switched_off.all())) == (3, levels, [world.source])
    assert re.search("Corrected.*in force.*Left later", words(staff.get(old.get_absolute_url())))
    assert "already been corrected" in words(staff.get(url, follow=True))


def test_a_correction_overtaken_by_another_is_refused_and_keeps_its_text(world, staff):
    url = reverse("exposure:stay_correct", args=[record_stay(world.worker, world.place).pk])
    form = staff.get(url).context["form"]
    opened = {field.html_name: field.value() for field in form if field.value()}
    submit_form(staff, url, end="4. 3. 2024 9:00", reason="Left later.")
    refusal = staff.post(url, opened | {"end": "4. 3. 2024 10:00", "reason": "Later still."})
    assert "already been corrected" in words(refusal)
    assert "Later still." in refusal.text
    assert Stay.objects.get().hours == 3


def test_stay_page_explains_the_dose_and_cancels(world, staff):
    stay = record_stay(world.worker, world.place, hours=2)
    assert "27.12 MHz: 70 V/m 70 % 2 h 140 %" in words(staff.get(stay.get_absolute_url()))
    cancelled = staff.post(
        reverse("ledger:cancel", args=[stay.key]), {"reason": "Ill."}, follow=True
    )
    assert "Cancelled Reason: Ill." in words(cancelled)


def test_paging_reaches_every_stay_once_in_both_directions(world, staff):
    crew = [world.make_worker(str(number)) for number in range(3)]
    import_rows(world.operator, [r for each in crew for r in daily_rows(each, world.place, 40)])
    newest_first = list(Stay.objects.order_by("-start", "-pk").values_list("pk", flat=True))

    def page(**query):
        return staff.get(STAYS, query).context["view"].page

    down = [page()]
    while down[-1].has_older:
        down.append(page(older=down[-1].ids[-1]))
    up = [page(oldest=1)]
    while up[0].has_newer:
        up.insert(0, page(newer=up[0].ids[0]))
    for pages in (down, up):
        assert [pk for each in pages for pk in each.ids] == newest_first
    assert page(older="9" * 30).ids == newest_first[:50]


def test_list_filters(world, staff):
    other, elsewhere = world.make_worker("008", last_name="Šťastná"), world.make_place("P2")
    night = record_stay(world.worker, world.place, "2024-03-04 22:00", hours=8)
    accident = record_stay(other, elsewhere, "2024-03-06 06:00", exceptional_reason="accident")
    for query, expected in [
        ({"q": "stastna"}, [accident]),
        ({"worker": world.worker.pk}, [night]),
        ({"worker": 0}, []),
        ({"place": elsewhere.pk}, [accident]),
        ({"first_day": "5. 3. 2024", "last_day": "5. 3. 2024"}, [night]),
        ({"exceptional": "on"}, [accident]),
    ]:
        assert list(staff.get(STAYS, query).context["table"].data) == expected


def test_list_never_counts_and_its_queries_do_not_grow(world, staff):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            staff.get(STAYS)
        return [query["sql"] for query in captured]

    record_stay(world.worker, world.place, "2023-01-02 06:00")
    few = queries()
    import_rows(world.operator, daily_rows(world.make_worker("008"), world.place, 60))
    assert len(queries()) == len(few)
    assert not [sql for sql in few if "COUNT(" in sql and "exposure_stay" in sql]


def test_list_exports_with_doses(world, staff):
    record_stay(world.worker, world.place)
    assert "007" in b"".join(staff.get(STAYS, {"export": "csv"}).streaming_content).decode()


def test_people_see_only_the_stays_that_are_theirs_to_see(world, client_of):
    own = record_stay(world.worker, world.place)
    far = make_organisation("far", is_institute=True, is_authority=True)
    site = world.make_site("Branch", institute=far, authority=far)
    other = record_stay(world.make_worker("008"), world.make_place("P2", [], site=site))
    for user in (world.worker_user, world.institute_reviewer):
        client = client_of(user)
        for query in ({}, {"q": "kovac"}, {"saved": f"{own.pk}-{other.pk}"}):
            response = client.get(STAYS, query)
            assert list(response.context["table"].data) == [own]
            assert "008" not in words(response)
        assert client.get(other.get_absolute_url()).status_code == 404
    assert not client_of(world.outsider).get(STAYS, {"q": "kovac"}).context["table"].data


@time_machine.travel(at("2024-03-13 12:00"))
def test_worker_sees_own_cycle_chart_stays_and_retention(world, client_of):
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=8)
    record_stay(world.worker, world.place, "2024-03-11 06:00", hours=2)
    shown = words(client_of(world.worker_user).get(world.worker.get_absolute_url()))
    assert "28 % ✓ Within the limits Current cycle" in shown
    assert "The highest is 112 %" in shown
    assert "20 years after the exposed work ends" in shown


def test_leaver_is_shown_with_the_last_cycles_and_the_retention_date(world, staff):
    leaver = world.make_worker("008", ended_on=date(2024, 3, 8))
    services.cancel_stay(record_stay(leaver, world.place, "2024-03-05 06:00"), "No.", by=None)
    record_stay(leaver, world.place)
    shown = words(staff.get(leaver.get_absolute_url()))
    assert "14 % ✓ Within the limits Last cycle" in shown
    assert re.search("until [^A-Z]*2044", shown)


def test_place_and_source_pages_show_both_verdicts(world, staff, protocol):
    shown = words(staff.get(world.place.get_absolute_url()))
    for expected in ("Controlled", "1 h 25 min", "Above the action level", f"from: {protocol}"):
        assert expected in shown
    assert "Controlled 1 h 25 min ✕ Fails" in words(staff.get(world.source.get_absolute_url()))
    assert "Controlled" in words(staff.get(reverse("sources:places")))


def test_unassessed_place_says_what_is_missing(world, staff):
    for acting, cause in [
        ([], "No source is linked"),
        ([world.make_source("W2", in_use_since=None)], "has no state"),
        ([world.source], "No protocol gives a level here for W1"),
    ]:
        place = world.make_place(cause[:9], acting)
        assert cause in words(staff.get(place.get_absolute_url()))
