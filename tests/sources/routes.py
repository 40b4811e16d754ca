from datetime import date

from emfreg.sources.images import read_picture
from tests.routing import OFFICERS, READERS, Route
from tests.sources import builders
from tests.world import at


def task(world):
    made = builders.add_task(world.source)
    builders.do_task(made, date(2024, 2, 1))
    return made


def building(world):
    return builders.plan_building(world.source, distance_m=120.0)


def plan(world):
    return builders.add_plan(world.site, world.source, world.place)


def measure(world):
    return builders.add_measure(world.place, responsible="J. Malý", due_on=date(2024, 6, 30))


def busy_source(world):
    source = world.source
    builders.set_state(source, "reduced", at("2024-03-01 06:00"), power_w=2500.0)
    builders.record_change(source, at("2024-03-04 10:00"))
    builders.check_shielding(source, at("2024-03-04 11:00"), passed=False)
    builders.add_design_document(source)
    for add in (task, building, plan):
        add(world)
    return source


def busy_site(world):
    return plan(world).site


def busy_place(world):
    plan(world)
    builders.record_sign(world.place, photo=read_picture(builders.image_file()))
    return measure(world).place


ROUTES = [
    Route("sources:list", READERS),
    Route("sources:add", OFFICERS),
    Route("sources:detail", READERS, busy_source),
    Route("sources:edit", OFFICERS, lambda world: world.source),
    Route("sources:states", READERS, busy_source),
    Route("sources:state_add", OFFICERS, lambda world: world.source),
    Route("sources:decommission", OFFICERS, lambda world: world.source),
    Route("sources:change_add", OFFICERS, lambda world: world.source),
    Route("sources:shielding_add", OFFICERS, lambda world: world.source),
    Route("sources:task_add", OFFICERS, lambda world: world.source),
    Route("sources:task", READERS, task),
    Route("sources:task_edit", OFFICERS, task),
    Route("sources:task_done", OFFICERS, task),
    Route("sources:building_add", OFFICERS, lambda world: world.source),
    Route("sources:building", READERS, building),
    Route("sources:building_edit", OFFICERS, building),
    Route("sources:sites", READERS),
    Route("sources:site_add", OFFICERS),
    Route("sources:site", READERS, busy_site),
    Route("sources:site_edit", OFFICERS, lambda world: world.site),
    Route("sources:plan_add", OFFICERS, lambda world: world.site),
    Route("sources:plan", READERS, plan),
    Route("sources:plan_edit", OFFICERS, plan),
    Route("sources:plan_mark", OFFICERS, plan),
    Route("sources:plan_remove", OFFICERS, plan),
    Route("sources:places", READERS),
    Route("sources:place_add", OFFICERS),
    Route("sources:place", READERS, busy_place),
    Route("sources:place_edit", OFFICERS, lambda world: world.place),
    Route("sources:sign_add", OFFICERS, lambda world: world.place),
    Route("sources:measure_add", OFFICERS, lambda world: world.place),
    Route("sources:measure_edit", OFFICERS, measure),
    Route("sources:measure_remove", OFFICERS, measure),
]
