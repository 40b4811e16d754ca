"""The demo's organisations and users. Its records are in Slovak, as real ones would be."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.core.files.base import ContentFile
from django.utils import timezone

from emfreg.accounts import services as accounts
from emfreg.accounts.models import Organisation, User
from emfreg.approvals.services import Paper
from emfreg.core.access import Role
from emfreg.rules.clock import LOCAL_ZONE, in_utc
from emfreg.sources import services as sources
from emfreg.sources.models import Site

RECORDS_KEPT_FOR_DAYS = 60


def days_ago(days: int) -> date:
    return timezone.localdate() - timedelta(days=days)


def on(day: date, hour: int) -> datetime:
    return in_utc(datetime.combine(day, time(hour), LOCAL_ZONE))


def stand_in_file(name: str) -> "ContentFile[bytes]":
    return ContentFile("Fiktívna ukážka. Fictional sample.\n".encode(), name=f"{name}.txt")


@dataclass(frozen=True)
class Cast:
    operator: Organisation
    works: Site
    hilltop: Site
    officer: User
    hygienist: User
    inspector: User
    #: When the sources were tested and approved, and the stay log begins.
    first_day: date
    password: str

    def paper(self, reference: str) -> Paper:
        return Paper(self.first_day, stand_in_file("rozhodnutie"), f"UKÁŽKA/{reference}")


def add_user(
    login: str,
    name: str,
    organisation: Organisation,
    role: Role,
    password: str,
    worker_id: int | None = None,
) -> User:
    user = accounts.create_user(f"{login}@demo.example", name, password)
    accounts.add_member(user, organisation, role, worker_id=worker_id, by=None)
    return user


def make_cast(first_day: date, password: str) -> Cast:
    operator = _organisation(
        "demo",
        "Vzorové závody, a. s. (fiktívna ukážka)",
        is_operator=True,
        records_from=days_ago(RECORDS_KEPT_FOR_DAYS),
    )
    institute = _organisation(
        "demo-institute", "Vzorový ústav hygieny (fiktívny)", is_institute=True
    )
    authority = _organisation("demo-authority", "Vzorový úrad (fiktívny)", is_authority=True)
    officer = add_user("officer", "Oľga Vzorová", operator, Role.ADMIN, password)
    works, hilltop = (
        sources.save_site(
            Site(operator=operator, name=name, institute=institute, authority=authority), by=officer
        )
        for name in ("Závod Dolná Ukážka", "Stredisko Vzorový vrch")
    )
    return Cast(
        operator=operator,
        works=works,
        hilltop=hilltop,
        officer=officer,
        hygienist=add_user("institute", "Hana Príkladná", institute, Role.INSTITUTE, password),
        inspector=add_user("authority", "Ivan Ukážkový", authority, Role.AUTHORITY, password),
        first_day=first_day,
        password=password,
    )


def _organisation(code: str, name: str, **fields: object) -> Organisation:
    organisation = Organisation(code=code, name=name, address="Vymyslená 1\n000 00 Nikde", **fields)
    return accounts.create_organisation(organisation, by=None)
