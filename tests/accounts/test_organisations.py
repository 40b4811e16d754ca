import pytest
from django.core.exceptions import ValidationError
from django.test import Client
from django.urls import reverse

from emfreg.accounts import services
from emfreg.accounts.models import Organisation
from emfreg.accounts.queries import actor_for
from emfreg.accounts.signals import settings_changed
from emfreg.core.access import Role
from emfreg.sources import services as sources
from emfreg.sources.models import Site
from tests.accounts.builders import invitation_path, own_body
from tests.world import make_user

HOME = "/organisation/"


def member_url(route, user):
    return reverse(route, args=[user.memberships.filter(is_active=True).first().pk])


def edit(client, route, organisation, **values):
    url = reverse(route, args=[organisation.pk])
    return client.post(url, {"version": client.get(url).context["version"], **values})


def test_a_leaver_loses_access_at_once_and_is_told_why(world, client_of):
    leaver = client_of(world.staff)
    assert leaver.get(HOME).status_code == 200

    client_of(world.admin).post(member_url("accounts:end_access", world.staff))

    response = leaver.get(world.source.get_absolute_url())
    assert (response.status_code, "You belong to no organisation" in response.text) == (403, True)
    assert leaver.get(reverse("accounts:profile")).status_code == 200


def test_a_leaver_cannot_return_through_an_invitation(world):
    leaver = make_user("leaver", world.operator, Role.ADMIN)
    paths = [
        invitation_path(world.operator, leaver.email, by=world.admin),
        invitation_path(world.operator, "private@example.org", by=leaver),
        invitation_path(own_body(world.operator), role="both", by=leaver),
        invitation_path(world.operator, "unrelated@example.org", by=world.admin),
    ]

    services.end_access(leaver, world.operator, by=world.admin)

    assert [Client().get(path).status_code for path in paths] == [404, 404, 404, 200]


def test_the_last_administrator_stays_until_there_is_another(world, client_of):
    admin = client_of(world.admin)
    step_down = member_url("accounts:roles", world.admin), {"roles": ["staff"]}

    assert "Appoint a successor" in admin.post(member_url("accounts:end_access", world.admin)).text
    assert "Appoint a successor" in admin.post(*step_down).text
    assert actor_for(world.admin).roles == {"admin"}

    admin.post(member_url("accounts:roles", world.staff), {"roles": ["admin"]})
    admin.post(*step_down)
    assert (actor_for(world.admin).roles, actor_for(world.staff).roles) == ({"staff"}, {"admin"})


def test_only_an_operators_own_body_can_lose_its_last_reviewer(world, client_of):
    reviewer = make_user("own", own_body(world.operator), Role.INSTITUTE)

    client_of(world.admin).post(member_url("accounts:end_access", reviewer))

    assert actor_for(reviewer) is None
    with pytest.raises(ValidationError, match="successor"):
        services.end_access(world.institute_reviewer, world.institute, by=None)


def test_ending_a_workers_access_keeps_their_other_roles(world):
    services.add_member(world.worker_user, world.operator, Role.STAFF, by=None)
    path = invitation_path(world.operator, role=Role.WORKER, worker_id=world.worker.pk)

    services.end_worker_access(world.operator, world.worker.pk, by=None)

    assert actor_for(world.worker_user).roles == {"staff"}
    assert Client().get(path).status_code == 404


def test_changed_settings_are_announced_and_kept_in_the_history(world, client_of):
    heard, admin = [], client_of(world.admin)

    def listen(changed, **kwargs):
        heard.append(changed)

    settings_changed.connect(listen)
    unchanged = {"records_from": "1. 1. 2020", "fault_report_hours": 24, "follows_current_law": 1}
    edit(admin, "accounts:settings", world.operator, shift_hours="7.5", **unchanged)
    edit(admin, "accounts:edit", world.operator, name="Acme Two", language="en")
    settings_changed.disconnect(listen)

    assert heard == [{"shift_hours"}]
    page = admin.get(HOME).text
    assert "<del>8</del> → <ins>7.5</ins>" in page
    assert "<del>Acme</del> → <ins>Acme Two</ins>" in page


def test_an_operator_adds_a_body_that_holds_an_office(world, client_of):
    staff, typed = client_of(world.staff), {"name": "RÚVZ", "language": "sk"}

    assert "Tick hygiene institute" in staff.post(reverse("accounts:body_add"), typed).text
    for _ in range(2):
        staff.post(reverse("accounts:body_add"), {**typed, "is_institute": "on"})

    assert {body.code for body in world.operator.own_bodies.all()} == {"ruvz", "ruvz-2"}


def test_an_operator_manages_no_body_that_it_did_not_enter(world, client_of):
    admin = client_of(world.admin)
    foreign = own_body(world.outsider.memberships.get().organisation)
    routes = ["accounts:body", "accounts:body_edit", "accounts:invite", "accounts:history"]
    urls = [reverse(r, args=[body.pk]) for r in routes for body in (foreign, world.institute)]
    urls.append(member_url("accounts:end_access", world.institute_reviewer))

    assert {admin.get(url).status_code for url in urls} == {404}
    assert foreign.name not in admin.get(HOME).text


def test_an_operators_own_body_cannot_be_named_by_another(world, client_of):
    body = own_body(world.operator)
    reviewer = client_of(make_user("own", body, Role.INSTITUTE))
    offices = {"is_institute": "on", "is_authority": "on"}
    edit(reviewer, "accounts:edit", body, name="Free", language="en", entered_for="", **offices)
    other = world.outsider.memberships.get().organisation

    assert Organisation.objects.get(name="Free").entered_for == world.operator
    with pytest.raises(ValidationError):
        sources.save_site(Site(operator=other, name="X", institute=body, authority=body), by=None)


def test_a_body_keeps_an_office_that_a_site_relies_on(world):
    body = own_body(world.operator)
    world.make_site("Annex", authority=body)
    body.is_authority = False

    with pytest.raises(ValidationError, match="still relies"):
        services.change_organisation(body, by=None)


def test_a_user_switches_only_between_their_own_organisations(world, client_of):
    services.add_member(world.outsider, world.operator, Role.STAFF, by=None)
    client, switch = client_of(world.outsider), reverse("accounts:switch")
    assert client.get(world.source.get_absolute_url()).status_code == 404

    assert client.post(switch, {"organisation": world.institute.pk}).status_code == 404
    client.post(switch, {"organisation": world.operator.pk})

    assert client.get(world.source.get_absolute_url()).status_code == 200


def test_the_language_can_be_switched_signed_in_or_out(world, client, client_of):
    switch, sign_in = reverse("accounts:language"), reverse("account_login")
    assert '<html lang="sk">' in client.get(sign_in).text

    response = client.post(switch, {"language": "en", "next": "//elsewhere.invalid/"})
    client_of(world.staff).post(switch, {"language": "sk"})

    assert (response.url, '<html lang="en">' in client.get(sign_in).text) == ("/", True)
    assert '<html lang="sk">' in client_of(world.staff).get(HOME).text


def test_a_user_changes_their_name(world, client_of):
    client = client_of(world.worker_user)

    response = client.post("/account/", {"name": "Ľubo K.", "language": "en"}, follow=True)

    assert response.context["user"].name == "Ľubo K."
