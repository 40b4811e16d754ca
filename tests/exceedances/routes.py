from tests.exceedances import builders as build
from tests.routing import OFFICERS, READERS, Route


def half_discussed(world):
    exceedance = build.public_exceedance(world)
    build.discuss(exceedance, world.institute)
    build.take_measure(exceedance)
    return exceedance


ROUTES = [
    Route("exceedances:public_list", READERS),
    Route("exceedances:public_add", OFFICERS),
    Route("exceedances:public_detail", READERS, half_discussed),
    Route("exceedances:public_edit", OFFICERS, build.public_exceedance),
    Route("exceedances:public_withdraw", OFFICERS, build.public_exceedance),
    Route("exceedances:discuss", OFFICERS, build.public_exceedance),
    Route("exceedances:measure", OFFICERS, build.public_exceedance),
]
