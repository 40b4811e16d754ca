import json

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver

from emfreg.api.v1.urls import api
from emfreg.core.views import AddPage
from tests.api.builders import Api
from tests.api.routes import CALLS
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
    assert set(route_names(get_resolver().url_patterns)) == {each.name for each in ROUTES + CALLS}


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


def test_every_form_has_a_way_back(world, client_of):
    client = client_of(world.admin)
    urls = [each.url(world) for each in ROUTES if "admin" in each.allowed and not each.target]
    views = {url: (client.get(url).context or {}).get("view") for url in urls}
    forms = {url: view for url, view in views.items() if isinstance(view, AddPage)}
    assert len(forms) > 10
    assert [url for url, view in forms.items() if not view.get_back_url()] == []


def test_every_api_operation_is_in_the_table():
    views = api.default_router.path_operations.values()
    operations = {(op.methods[0], op.url_name) for view in views for op in view.operations}
    assert operations == {(call.method, call.route) for call in CALLS}


@pytest.mark.parametrize("call", CALLS, ids=lambda call: f"{call.method} {call.name}")
def test_api_call_admits_only_its_tokens(call, world, client_of):
    url, body = call.url(world), json.dumps(call.body(world)) if call.body else ""

    def status_for(client):
        with transaction.atomic():
            response = client.generic(call.method, url, body, "application/json")
            transaction.set_rollback(True)
        return response.status_code

    for role in ("door", "read", "write"):
        expected = call.status if role in call.allowed else 403
        assert status_for(Api(world.staff, role).client) == expected, role
    assert status_for(Client()) == status_for(client_of(world.admin)) == 401
    if (call.target or call.body) and not call.is_open_to_others:
        assert status_for(Api(world.outsider).client) == (404 if call.target else 422)
