from urllib.parse import urlsplit

from emfreg.accounts import services
from emfreg.accounts.models import Organisation
from emfreg.core.access import Role

PASSWORD = "modrá lopata spieva"


def own_body(operator, name="RÚVZ Senica"):
    body = Organisation(name=name, is_institute=True, is_authority=True, language="en")
    return services.add_body(body, operator, by=None)


def invitation_path(organisation, email="new@example.org", role=Role.STAFF, by=None, **options):
    return urlsplit(services.invite(organisation, email, role, by=by, **options).link).path


def with_password(user):
    user.set_password(PASSWORD)
    user.save()
    return user
