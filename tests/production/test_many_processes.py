"""Several gunicorn processes on one database, and nginx before them."""

import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import urlencode
from urllib.request import HTTPSHandler

from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.urls import reverse

from emfreg.core.access import Role
from emfreg.documents.models import Document
from emfreg.exposure.models import Stay
from emfreg.ledger.models import Entry
from tests.installations import PATIENCE, free_port
from tests.production.stack import system_program
from tests.production.visitor import PASSWORD, Visitor
from tests.world import make_user

WRITERS = 20


def post(port, session, path, fields):
    """Without the pages before and after a form, which would only spread the writers out."""
    token = "t" * 32
    headers = {
        "Content-Type": "application/x-www-form-urlencoded",
        "Cookie": f"sessionid={session}; csrftoken={token}",
        "X-CSRFToken": token,
    }
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
        connection.request("POST", path, urlencode(fields), headers)
        response = connection.getresponse()
        return response.status, response.read().decode()


def test_twenty_writers_at_once(world, stack, client_of):
    worker, place = world.worker, world.place
    users = [make_user(f"clerk{number}", world.operator, Role.STAFF) for number in range(WRITERS)]
    sessions = [client_of(user).cookies[settings.SESSION_COOKIE_NAME].value for user in users]
    server = stack.gunicorn(2, threads=WRITERS)

    def at_once(path, typed):
        with ThreadPoolExecutor(WRITERS) as pool:
            return list(
                pool.map(lambda n: post(stack.port, sessions[n], path, typed(n)), range(WRITERS))
            )

    stays, who = reverse("exposure:stay_add"), {"workers": worker.pk, "place": place.pk}
    apart = at_once(stays, lambda n: dict(who, day=f"{n + 1}.3.2024", start="6", end="7"))
    overlapping = at_once(stays, lambda n: dict(who, day="30.3.2024", start=f"6:{n:02}", end="7"))
    issued = at_once(reverse("exposure:lifetime_record", args=[worker.pk]), lambda n: {})

    assert {status for status, _page in apart + issued} == {302}
    assert sum("already has a stay at that time" in page for _status, page in overlapping) == 19
    assert sorted(stay.start.day for stay in Stay.objects.all()) == [*range(1, 21), 30]
    assert sorted(int(each.number[-4:]) for each in Document.objects.all()) == [*range(1, 21)]
    assert Document.objects.filter(supersedes=None).count() == 1
    chain = Entry.objects.filter(organisation_id=world.operator.pk).order_by("sequence")
    assert [entry.sequence for entry in chain] == [*range(1, len(chain) + 1)]
    assert "locked" not in server.output
    assert "Traceback" not in server.output


def with_password(user):
    hasher = PBKDF2PasswordHasher()
    user.password = hasher.encode(PASSWORD, hasher.salt())
    user.save()
    return user


def is_signed_in(answer):
    return answer.status == 200 and answer.path != reverse("account_login")


def test_failed_sign_ins_add_up_across_processes(world, stack):
    staff, admin = with_password(world.staff), with_password(world.admin)
    ports = [stack.port, free_port()]
    for port in ports:
        stack.gunicorn(1, port)
    one, other = (Visitor(f"http://127.0.0.1:{port}") for port in ports)

    for visitor in (one, other, one, other, one):
        visitor.sign_in(staff.email, "a wrong password")

    assert not is_signed_in(other.sign_in(staff.email))
    assert is_signed_in(other.sign_in(admin.email))


class From(HTTPSHandler):
    """Connects from another loopback address, as a visitor at another machine would."""

    def __init__(self, address, certificate):
        super().__init__()
        context = ssl.create_default_context(cafile=certificate)
        self._connect = partial(HTTPSConnection, source_address=(address, 0), context=context)

    def https_open(self, request):
        return self.do_open(self._connect, request)


def self_signed(path):
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = [system_program("openssl"), *request.split()]
    subprocess.run([*command, "-keyout", path, "-out", path], check=True, capture_output=True)
    return path


def test_behind_nginx_each_visitor_has_their_own_address(world, stack, tmp_path):
    certificate, port = self_signed(tmp_path / "site.pem"), free_port()
    origin = stack.environment["EMFREG_BASE_URL"] = f"https://127.0.0.1:{port}"
    stack.gunicorn(1), stack.nginx(port, certificate)

    def visitor(address, claims):
        return Visitor(origin, From(address, certificate), headers=[("X-Forwarded-For", claims)])

    def ask_for_reset(address, claims):
        email = f"nobody@{claims}.example"
        return (
            visitor(address, claims).submit(reverse("account_reset_password"), email=email).status
        )

    # Twenty a minute are allowed from one address, whatever address the visitor claims.
    assert any(ask_for_reset("127.0.0.2", f"127.1.0.{number}") == 429 for number in range(100))
    assert ask_for_reset("127.0.0.3", "127.0.0.2") == 200

    newcomer = visitor("127.0.0.3", "127.0.0.2")
    home = newcomer.sign_in(with_password(world.staff).email)
    assert is_signed_in(home)
    assert "max-age=31536000" in home.headers["Strict-Transport-Security"]
    assert {asset.status for asset in newcomer.assets_of(home)} == {200}
