"""The cast of most tests. Each part is made when a test first asks for it."""

from datetime import UTC, date, datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from emfreg.accounts.models import Membership, Organisation, User
from emfreg.core.access import Role
from emfreg.ledger import services as ledger
from emfreg.sources import services as sources
from emfreg.sources.models import Place, Site, Source
from emfreg.workers.models import Worker


def at(local_time):
    """`at("2026-03-02 06:00")` is that moment in Bratislava."""
    naive = datetime.fromisoformat(local_time)
    return naive.replace(tzinfo=ZoneInfo("Europe/Bratislava")).astimezone(UTC)


def make_organisation(code, **fields):
    fields = {"name": code.title(), "language": "en", "records_from": date(2020, 1, 1), **fields}
    return ledger.add(Organisation(code=code, **fields), by=None)


def make_user(name, organisation, role, **membership):
    user = User.objects.create(email=f"{name}@example.org", name=name.title(), language="en")
    ledger.add(Membership(user=user, organisation=organisation, role=role, **membership), by=None)
    return user


class World:
    @cached_property
    def operator(self):
        return make_organisation("acme", is_operator=True)

    @cached_property
    def institute(self):
        return make_organisation("institute", is_institute=True, email="office@institute.example")

    @cached_property
    def authority(self):
        return make_organisation("authority", is_authority=True, email="office@authority.example")

    @cached_property
    def admin(self):
        return make_user("admin", self.operator, Role.ADMIN)

    @cached_property
    def staff(self):
        return make_user("staff", self.operator, Role.STAFF)

    @cached_property
    def worker_user(self):
        return make_user("worker", self.operator, Role.WORKER, worker_id=self.worker.pk)

    @cached_property
    def institute_reviewer(self):
        return make_user("hygienist", self.site.institute, Role.INSTITUTE)

    @cached_property
    def authority_reviewer(self):
        return make_user("inspector", self.site.authority, Role.AUTHORITY)

    @cached_property
    def outsider(self):
        """The administrator of another operator."""
        return make_user("outsider", make_organisation("other", is_operator=True), Role.ADMIN)

    @cached_property
    def foreign_reviewer(self):
        """A reviewer of a body that supervises none of the operator's sites."""
        body = make_organisation("faraway", is_institute=True, is_authority=True)
        user = make_user("faraway", body, Role.INSTITUTE)
        ledger.add(Membership(user=user, organisation=body, role=Role.AUTHORITY), by=None)
        return user

    @cached_property
    def site(self):
        return self.make_site("Main works")

    @cached_property
    def source(self):
        """A 27.12 MHz welder, running since 2020."""
        return self.make_source("W1")

    @cached_property
    def place(self):
        return self.make_place("P1")

    @cached_property
    def worker(self):
        return self.make_worker("007")

    def make_site(self, name, **fields):
        fields = {"institute": self.institute, "authority": self.authority, **fields}
        return sources.save_site(Site(operator=self.operator, name=name, **fields), by=None)

    def make_source(self, code, **fields):
        fields = {
            "site": self.site,
            "name": "Welder",
            "kind": Source.Kind.WELDER,
            "frequency_hz": 27.12e6,
            "power_w": 4000.0,
            "in_use_since": date(2020, 1, 1),
            **fields,
        }
        return sources.save_source(Source(operator=self.operator, code=code, **fields), by=None)

    def make_place(self, code, acting=None, **fields):
        fields = {"site": self.site, "name": "Welder's seat", **fields}
        place = Place(operator=self.operator, code=code, **fields)
        return sources.save_place(place, [self.source] if acting is None else acting, by=None)

    def make_worker(self, number, **fields):
        fields = {"last_name": "Kováč", "first_name": "Ľubomír", **fields}
        return ledger.add(Worker(operator=self.operator, personal_number=number, **fields), by=None)
