from tests.exceedances import builders as build
from tests.routing import MEMBERS, OFFICERS, READERS, Route


def with_a_broken_plan(world):
    exceedance = build.accident(world)
    build.report(exceedance)
    build.agree(build.plan(exceedance))
    build.expose(world, "2024-03-12 09:00", 0.25)
    return exceedance


def half_discussed(world):
    exceedance = build.public_exceedance(world)
    build.discuss(exceedance, world.institute)
    build.take_measure(exceedance)
    return exceedance


ROUTES = [
    Route("exceedances:list", READERS),
    Route("exceedances:detail", MEMBERS, with_a_broken_plan),
    Route("exceedances:report", OFFICERS, build.accident),
    Route("exceedances:plan", OFFICERS, build.accident),
    Route("exceedances:public_list", READERS),
    Route("exceedances:public_add", OFFICERS),
    Route("exceedances:public_detail", READERS, half_discussed),
    Route("exceedances:public_edit", OFFICERS, build.public_exceedance),
    Route("exceedances:public_withdraw", OFFICERS, build.public_exceedance),
    Route("exceedances:discuss", OFFICERS, build.public_exceedance),
    Route("exceedances:measure", OFFICERS, build.public_exceedance),
]
