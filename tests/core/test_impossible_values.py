from contextlib import suppress

import pytest
from django.urls import NoReverseMatch, reverse

from tests.routing import all_routes

HUGE = "9" * 25


@pytest.mark.parametrize(
    "url",
    ["/check/a%00b/", "/entries/sources.source%00:1/history/", "/sources/?q=%00", "/?a%00=1"],
)
def test_a_nul_byte_is_a_bad_request(world, client_of, url):
    assert client_of(world.staff).get(url).status_code == 400


def test_no_id_is_too_large(world, client_of):
    client = client_of(world.admin)
    query = "&".join(f"{name}={HUGE}" for name in ("site", "source", "place", "worker", "page"))
    for url in [*urls_with(int(HUGE)), f"/entries/sources.source:{HUGE}/history/"]:
        assert client.get(f"{url}?{query}").status_code < 500, url


def urls_with(number):
    for route in all_routes():
        for arguments in ([], [number], [number, number]):
            with suppress(NoReverseMatch):
                yield reverse(route.name, args=arguments)
