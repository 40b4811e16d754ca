from datetime import timedelta

from django.utils import timezone

from emfreg.surveys import services
from tests.routing import OFFICERS, READERS, Route
from tests.surveys import builders
from tests.surveys.builders import BANDED_TABLE, add_reading, make_draft, take_reading, upload


def survey(world):
    return builders.schedule(world.source, starts_at=timezone.now() - timedelta(hours=1))


def instrument(world):
    return builders.make_instrument(world.operator)


def draft(world):
    protocol = make_draft(world.source, mode="Welding of PVC sheets, covers closed.")
    add_reading(protocol, world.place, "48 V/m", height_m=0.8)
    add_reading(protocol, world.place, "65 V/m", "0.1 A/m", height_m=1.4, power_percent=80)
    take_reading(upload(protocol), world.make_place("P2", name="Corridor", use="public"))
    return protocol


def issued(world):
    return services.issue_protocol(draft(world), by=world.admin)


def typed_reading(world):
    return add_reading(make_draft(world.source), world.place, "60 V/m", height_m=1.4)


def meter_file(world):
    return upload(make_draft(world.source))


ROUTES = [
    Route("surveys:list", READERS),
    Route("surveys:schedule", OFFICERS),
    Route("surveys:detail", READERS, survey),
    Route("surveys:move", OFFICERS, survey),
    Route("surveys:cancel", OFFICERS, survey),
    Route("surveys:told", OFFICERS, survey),
    Route("surveys:protocols", READERS),
    Route("surveys:add_protocol", OFFICERS),
    Route("surveys:add_outside", OFFICERS),
    Route("surveys:protocol", READERS, issued),
    Route("surveys:edit_protocol", OFFICERS, draft),
    Route("surveys:issue", OFFICERS, draft),
    Route("surveys:discard", OFFICERS, draft),
    Route("surveys:correct", OFFICERS, issued),
    Route("surveys:withdraw", OFFICERS, issued),
    Route("surveys:add_readings", OFFICERS, lambda world: make_draft(*world.place.sources.all())),
    Route("surveys:upload", OFFICERS, draft),
    Route("surveys:change_reading", OFFICERS, typed_reading),
    Route("surveys:remove_reading", OFFICERS, typed_reading),
    Route("surveys:file", READERS, lambda world: issued(world).meter_files.get()),
    Route("surveys:set_up_file", OFFICERS, lambda w: upload(make_draft(w.source), BANDED_TABLE)),
    Route("surveys:take_readings", OFFICERS, meter_file),
    Route("surveys:remove_file", OFFICERS, meter_file),
    Route("surveys:instruments", READERS),
    Route("surveys:add_instrument", OFFICERS),
    Route("surveys:instrument", READERS, instrument),
    Route("surveys:edit_instrument", OFFICERS, instrument),
    Route("surveys:calibrate", OFFICERS, instrument),
]
