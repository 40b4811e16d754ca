from datetime import timedelta
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import ValidationError
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from emfreg.accounts import services
from emfreg.accounts.models import Invitation, Organisation, User
from emfreg.accounts.queries import actor_for
from emfreg.core.access import Role
from emfreg.ledger.models import Content
from emfreg.outbox.models import Mail
from tests.accounts.builders import PASSWORD, invitation_path, own_body, with_password
from tests.world import make_user

NEWCOMER = {"name": "Jana Nová", "password": PASSWORD, "password_again": PASSWORD}
FIRST = {**NEWCOMER, "email": "Jana@Example.org", "organisation_name": "Plasty Ľubietová"}


def shown_link(response):
    return urlsplit(response.context["sent"]["link"]).path


def join(path):
    client = Client()
    client.post(path, NEWCOMER)
    return client


def newest_actor():
    return actor_for(User.objects.latest("pk"))


@pytest.mark.parametrize(
    ("kind", "roles"), [("operator", {"admin"}), ("both", {"institute", "authority"})]
)
def test_the_first_account_is_made_once_and_signed_in(db, client, kind, roles):
    link = services.first_account_link()

    client.post(link, {**FIRST, "kind": kind})
    Client().post(link, {**FIRST, "kind": kind, "email": "late@example.org"})

    actor = actor_for(User.objects.get(email="jana@example.org"))
    assert (actor.roles, actor.organisation.code) == (roles, "plasty-lubietova")
    assert (User.objects.count(), services.first_account_link()) == (1, None)
    assert client.get(reverse("accounts:organisation")).status_code == 200


def test_the_first_account_needs_the_right_link(db, client):
    url = reverse("accounts:first_account", args=["guess"])

    assert client.post(url, {**FIRST, "kind": "operator"}).status_code == 404


@pytest.mark.parametrize("password", ["short", "password123", "20261220202612", "jana@example.org"])
def test_weak_passwords_are_refused(db, client, password):
    typed = {**FIRST, "kind": "operator", "password": password, "password_again": password}

    response = client.post(services.first_account_link(), typed)

    assert list(response.context["form"].errors) == ["password"]


def test_an_invitation_is_mailed_shown_once_and_works_once(world, client_of):
    admin, url = client_of(world.admin), reverse("accounts:invite", args=[world.operator.pk])

    path = shown_link(admin.post(url, {"email": "New@example.org", "role": "staff"}, follow=True))

    assert path in Mail.objects.get(address="new@example.org").body
    assert path not in admin.get(reverse("accounts:invitation_link")).text
    stored = str([*Invitation.objects.values(), *Content.objects.values()])
    assert path.split("/")[-2] not in stored

    assert join(path).get(reverse("accounts:organisation")).status_code == 200
    assert (newest_actor().user.email, newest_actor().roles) == ("new@example.org", {"staff"})
    assert Client().get(path).status_code == 404


def test_the_invited_address_cannot_be_changed(world, client):
    client.post(invitation_path(world.operator), {**NEWCOMER, "email": "boss@example.org"})

    assert User.objects.get().email == "new@example.org"


def test_expired_withdrawn_and_replaced_links_do_not_work(world, client_of, time_machine):
    expired = invitation_path(world.operator, "a@example.org")
    time_machine.move_to(timezone.now() + timedelta(days=14, minutes=1))
    admin = client_of(world.admin)
    withdrawn = invitation_path(world.operator, "b@example.org")
    admin.post(reverse("accounts:revoke", args=[Invitation.objects.first().pk]))
    mistyped = invitation_path(world.operator, "c@exmaple.org")
    renew = reverse("accounts:renew", args=[Invitation.objects.first().pk])
    renewed = shown_link(admin.post(renew, {"email": "c@example.org"}, follow=True))

    answers = [Client().post(p, NEWCOMER).status_code for p in (expired, withdrawn, mistyped)]

    assert answers == [404, 404, 404]
    assert Client().post(renewed, NEWCOMER).status_code == 302


def test_an_existing_user_must_sign_in_and_keeps_their_password(world, client, client_of):
    user = with_password(world.outsider)
    path = invitation_path(world.operator, user.email)
    other_password = {**NEWCOMER, "password": "iné dlhé heslo", "password_again": "iné dlhé heslo"}

    client.post(path, other_password)
    client_of(world.admin).post(path, other_password)
    with pytest.raises(ValidationError):
        services.accept_as_new_user(Invitation.objects.get(), "X", "iné dlhé heslo", language="en")
    assert Invitation.objects.get().is_open

    own = client_of(user)
    own.post(path, other_password)

    assert own.get(reverse("accounts:organisation")).context["record"] == world.operator
    assert User.objects.get(pk=user.pk).check_password(PASSWORD)


def test_a_worker_is_invited_to_their_own_record(world):
    join(invitation_path(world.operator, role=Role.WORKER, worker_id=world.worker.pk))

    assert (newest_actor().roles, newest_actor().worker_id) == ({"worker"}, world.worker.pk)


@pytest.mark.parametrize("role", ["worker", "institute", "both"])
def test_an_operator_cannot_invite_to_an_impossible_role(world, role):
    with pytest.raises(ValidationError, match="not possible"):
        invitation_path(world.operator, role=role)


@pytest.mark.parametrize(
    ("route", "offices", "roles"),
    [
        ("accounts:invite_operator", {}, {"admin"}),
        ("accounts:invite_partner", {"is_authority": "on"}, {"authority"}),
    ],
)
def test_a_body_invites_an_organisation_and_then_has_no_say_in_it(
    world, client_of, route, offices, roles
):
    body = client_of(world.institute_reviewer)
    body.post(reverse(route), {"name": "Nová", "invitee": "typo@example.org", **offices})
    first = reverse("accounts:renew", args=[Invitation.objects.get().pk])
    assert first in body.get(reverse("accounts:organisation")).text

    join(shown_link(body.post(first, {"email": "new@example.org"}, follow=True)))

    assert (newest_actor().organisation.name, newest_actor().roles) == ("Nová", roles)
    for invitation in Invitation.objects.all():
        assert body.get(reverse("accounts:renew", args=[invitation.pk])).status_code == 404


def test_an_operators_own_body_brings_in_no_other_organisation(world, client_of):
    body = own_body(world.operator)
    reviewer = client_of(make_user("own", body, Role.INSTITUTE))

    for route in ("accounts:invite_operator", "accounts:invite_partner"):
        typed = {"name": "Nová", "invitee": "a@example.org", "is_authority": "on"}
        assert reviewer.post(reverse(route), typed).status_code == 403
    newcomer = Organisation(name="Nová", is_operator=True)
    with pytest.raises(ValidationError):
        services.invite_organisation(newcomer, "a@example.org", sponsor=body, by=None)
