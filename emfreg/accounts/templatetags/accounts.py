from django import template

from emfreg.accounts import queries

register = template.Library()
register.filter("organisations", queries.organisations_of)
