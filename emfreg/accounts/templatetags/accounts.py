from django import template

from emfreg.accounts import queries
from emfreg.accounts.models import User

register = template.Library()
register.filter("organisations", queries.organisations_of)


@register.simple_tag
def has_any_account() -> bool:
    return User.objects.exists()
