"""The program as a newcomer meets it."""

import re
import socket

import pytest
from django.urls import reverse

from emfreg import __version__
from tests.installations import Installation, free_port
from tests.production.visitor import PASSWORD, Visitor


@pytest.fixture
def program(tmp_path):
    return Installation(tmp_path / "data")


def refusal(result):
    assert (result.returncode, result.stdout) == (1, "")
    [line] = result.stderr.splitlines()
    return line


def test_from_an_empty_directory_to_a_session_that_outlives_a_restart(empty):
    server, visitor = empty.serve(), Visitor(empty.origin)
    [link] = server.wait_for(lambda: re.findall(r"works once\): (\S+)\n", server.output))
    assert link.startswith(empty.origin)
    empty.environment["EMFREG_BASE_URL"] = empty.origin
    assert empty.installation.succeed("first_account") == f"{link}\n"

    home = visitor.submit(
        link,
        organisation_name="Plasty Ľubietová",
        kind="operator",
        name="Jana Malá",
        email="jana@example.org",
        password=PASSWORD,
        password_again=PASSWORD,
    )

    assert "Jana Malá" in home.text
    assert Visitor(empty.origin).get(link).path == reverse("account_login")
    assert {asset.status for asset in visitor.assets_of(home)} == {200}
    missing = visitor.get("/no-such-page/")
    assert (missing.status, "DEBUG" in missing.text) == (404, False)
    assert empty.installation.directory.stat().st_mode & 0o777 == 0o700

    assert server.stop() == 0
    assert len(server.output.splitlines()) == 2
    server = empty.serve()
    assert "Plasty Ľubietová" in visitor.get(reverse("accounts:organisation")).text
    assert len(server.output.splitlines()) == 1
    assert "reset_link" in refusal(empty.installation.run("first_account"))


def test_a_port_in_use_is_one_line(stack):
    with socket.create_server(("127.0.0.1", stack.port)):
        line = refusal(stack.installation.run("serve", "--port", stack.port))

    assert f"Cannot listen on 127.0.0.1, port {stack.port}: " in line
    assert "already in use" in line


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("DATABASE_URL", "emfreg"),
        ("DATABASE_URL", "mysql://user:secret@127.0.0.1/emfreg"),
        ("DATABASE_URL", "postgres://user:secret#1@127.0.0.1/emfreg"),
        ("REDIS_URL", "127.0.0.1:6379"),
        ("EMAIL_URL", "mail.example.org"),
        ("EMFREG_BASE_URL", "emfreg.example.org"),
    ],
)
def test_an_address_that_cannot_be_read_is_one_line_without_its_password(program, variable, value):
    program.environment[variable] = value

    line = refusal(program.run("serve"))

    assert line.startswith(f"{variable} cannot be read. It should look like ")
    assert "secret" not in line


def test_a_database_that_is_down_is_one_line(program):
    program.environment["DATABASE_URL"] = f"postgres://user:secret@127.0.0.1:{free_port()}/emfreg"

    line = refusal(program.run("serve"))

    assert "Connection refused" in line
    assert "secret" not in line


def test_a_database_url_without_a_name_is_one_line(program):
    program.environment["DATABASE_URL"] = f"postgres://127.0.0.1:{free_port()}"

    assert "DATABASE_URL" in refusal(program.run("serve"))


def test_the_deployment_check_is_clean_with_https(program):
    program.environment["EMFREG_BASE_URL"] = "https://emfreg.example.org"

    assert "no issues (0 silenced)" in program.succeed("check", "--deploy")


def test_help_and_version_are_ours(program):
    listed = re.findall(r"^  (\w+)  +\w", program.succeed("--help"), re.M)

    assert listed[:2] == ["serve", "demo"]
    assert {"backup", "import", "rebuild_totals", "verify"} < set(listed)
    assert "runserver" not in listed
    assert "--pythonpath" not in program.succeed("serve", "--help")
    assert program.succeed("--version") == f"emfreg {__version__}\n"
