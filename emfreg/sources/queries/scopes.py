from django.db.models import Q

from emfreg.core.access import READERS, Actor, Role
from emfreg.core.scoping import Scope
from emfreg.sources.models import Site


def scope_of(actor: Actor) -> Scope:
    """An operator's people see that operator; reviewers see the sites that they supervise."""
    if not actor.is_reviewer:
        worker_id = None if actor.has(READERS) else actor.worker_id
        return Scope(operator_ids=frozenset({actor.organisation.pk}), worker_id=worker_id)
    supervised = dict(
        Site._base_manager.filter(_supervised_by(actor)).values_list("pk", "operator")
    )
    others = Site._base_manager.filter(operator__in=set(supervised.values())).exclude(
        _supervised_by(actor)
    )
    partly = set(others.values_list("operator", flat=True))
    return Scope(
        operator_ids=frozenset(supervised.values()) - partly,
        site_ids=frozenset(site for site, operator in supervised.items() if operator in partly),
        site_operator_ids=frozenset(partly),
        is_review=True,
    )


def _supervised_by(actor: Actor) -> Q:
    offices = {Role.INSTITUTE: "institute", Role.AUTHORITY: "authority"}
    held = [(office, actor.organisation) for role, office in offices.items() if role in actor.roles]
    return Q(*held, _connector=Q.OR)
