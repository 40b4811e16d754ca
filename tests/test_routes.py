import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver

from tests.routing import PUBLIC, all_routes

ROUTES = all_routes()


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            namespace = f"{pattern.namespace}:" if pattern.namespace else ""
            yield from route_names(pattern.url_patterns, prefix + namespace)
        else:
            yield f"{prefix}{pattern.name}"


def is_refused(response):
    to_sign_in = response.status_code == 302 and response.url.startswith("/account/login/")
    return to_sign_in or response.status_code in (401, 403, 404)


def test_every_route_is_in_the_table():
    assert set(route_names(get_resolver().url_patterns)) == {route.name for route in ROUTES}


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.name)
def test_route_admits_only_its_roles(route, world, client_of):
    url = route.url(world)
    for visitor in sorted(PUBLIC):
        client = Client() if visitor == "signed_out" else client_of(getattr(world, visitor))
        response = client.get(url)
        if route.admits(visitor):
            assert not is_refused(response), f"{visitor} is kept out"
            assert response.status_code in (200, 302, 405), visitor
        else:
            assert is_refused(response), f"{visitor} can read"
            posted = client.post(url)
            assert is_refused(posted) or posted.status_code == 405, f"{visitor} can post"
