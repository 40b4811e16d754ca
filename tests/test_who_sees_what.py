"""What people meet by following links and addresses, beyond what their role opens."""

import re
from html import unescape

from django.urls import reverse

from emfreg.accounts.models import Membership
from emfreg.core.access import Role
from emfreg.exceedances.models import Exceedance
from emfreg.exposure.services import correct_stay, records
from emfreg.ledger import services as ledger
from tests.exposure.builders import record_stay
from tests.surveys.builders import issue_protocol
from tests.workers.builders import admit
from tests.world import make_organisation


def pages_showing(word, client):
    """Follows every link from the home page, and opens the export of each list."""
    seen, waiting, found = set(), {"/"}, []
    while waiting:
        seen.add(url := waiting.pop())
        response = client.get(url)
        html = response.getvalue().decode(errors="replace")
        found += [url] * (word in html)
        links = {unescape(link) for link in re.findall(r'href="(/(?!static)[^"#?]*)', html)}
        links |= {response.url} if response.status_code == 302 else set()
        links |= {f"{url}?export=csv"} if "export=csv" in html else set()
        waiting |= links - seen
    assert len(seen) > 5
    return found


def test_a_reviewer_of_one_site_learns_nothing_of_the_other(world, client_of):
    body = make_organisation("north", is_institute=True, is_authority=True)
    site = world.make_site("Hidden works", institute=body, authority=body)
    source = world.make_source("Hidden-W", site=site)
    place = world.make_place("Hidden-P", [source], site=site)
    for each in (place, world.place):
        issue_protocol(each, "90 V/m")
    admit(world.worker, source)
    own = record_stay(world.worker, place, "2024-02-05 06:00")
    moved = type(own).objects.get(pk=own.pk)
    moved.place = world.place
    own = correct_stay(own, moved, (), "Wrong place.", by=None)
    shown = records.issue_stay_log(world.worker, own.start.date(), own.end.date(), by=None)
    record_stay(world.worker, world.place, "2024-03-04 06:00", hours=3)
    record_stay(world.worker, place, "2024-03-05 06:00", hours=3, note="Hidden note")
    assert Exceedance.objects.count() == 1
    hidden = records.issue_lifetime_record(world.worker, by=None)
    client = client_of(world.authority_reviewer)

    assert pages_showing("Hidden", client) == []
    assert client.get(shown.get_absolute_url()).status_code == 200
    assert client.get(hidden.get_absolute_url()).status_code == 404
    for url in (reverse("documents:list"), world.worker.get_absolute_url()):
        assert hidden.get_absolute_url() not in client.get(url).text


def test_a_worker_learns_nothing_of_a_colleague(world, client_of):
    issue_protocol(world.place, "90 V/m")
    colleague = world.make_worker("008", last_name="Hidden")
    for worker in (world.worker, colleague):
        admit(worker, world.source)
        stay = record_stay(worker, world.place, hours=6)
    document = records.issue_lifetime_record(colleague, by=None)
    client = client_of(world.worker_user)

    assert pages_showing("Hidden", client) == []
    for record in (colleague, stay, document, colleague.exceedances.get()):
        assert client.get(record.get_absolute_url()).status_code in (403, 404)
    for url in (reverse("exposure:stays"), reverse("door:place", args=[world.place.pk])):
        assert "Hidden" not in client.get(url, {"worker": colleague.pk}).text


def test_a_sign_of_the_users_other_organisation_offers_the_switch(world, client_of):
    user = world.outsider
    ledger.add(Membership(user=user, organisation=world.operator, role=Role.STAFF), by=None)
    client, url = client_of(user), reverse("door:place", args=[world.place.pk])

    refusal = client.get(url)
    assert refusal.status_code == 404
    assert f'name="next" value="{url}"' in refusal.text
    chosen = {"organisation": world.operator.pk, "next": url}
    assert client.post(reverse("accounts:switch"), chosen).url == url
    assert client.get(url).status_code == 200
