from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import slugify
from django.utils.translation import gettext

from emfreg.accounts import queries
from emfreg.accounts.models import Organisation, User
from emfreg.accounts.signals import settings_changed
from emfreg.core.access import Role
from emfreg.ledger import services as ledger

SETTINGS = ["records_from", "shift_hours", "fault_report_hours", "follows_current_law"]


def create_organisation(organisation: Organisation, *, by: User | None) -> Organisation:
    """An operator, or a body that every operator here can name. A missing code is made up."""
    organisation.code = organisation.code or _free_code(organisation.name)
    return ledger.add(organisation, by=by)


def add_body(body: Organisation, operator: Organisation, *, by: User | None) -> Organisation:
    """A supervising body for one operator's own use."""
    body.is_operator, body.entered_for = False, operator
    return create_organisation(body, by=by)


@transaction.atomic
def change_organisation(organisation: Organisation, *, by: User | None) -> Organisation:
    ledger.lock(organisation.pk)
    stored = Organisation.objects.get(pk=organisation.pk)
    for office in set(stored.roles) - set(organisation.roles):
        _refuse_office_in_use(stored, office)
    ledger.change(organisation, by=by)
    changed = {name for name in SETTINGS if getattr(stored, name) != getattr(organisation, name)}
    if changed:
        settings_changed.send(Organisation, operator=organisation, changed=changed, by=by)
    return organisation


def _refuse_office_in_use(body: Organisation, office: Role) -> None:
    named = Organisation.objects.filter(pk=body.pk, **{f"sites_as_{office}__isnull": False})
    if named.exists() or queries.members(body, frozenset({office})).exists():
        raise ValidationError(
            {f"is_{office}": gettext("A site or a reviewer still relies on this office.")}
        )


def _free_code(name: str) -> str:
    stem = slugify(name)[:24].strip("-") or "org"
    taken = set(Organisation.objects.filter(code__startswith=stem).values_list("code", flat=True))
    codes = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(code for code in codes if code not in taken)
