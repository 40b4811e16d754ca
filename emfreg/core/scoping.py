"""Every query on records runs in a scope; without one it fails rather than leaks."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, TypeVar

from django.apps import apps
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.db.models.sql import Query

if TYPE_CHECKING:
    from emfreg.accounts.models import Organisation
    from emfreg.core.models import Scoped

RecordT = TypeVar("RecordT", bound="Scoped")


class ScopeError(RuntimeError):
    pass


@dataclass(frozen=True)
class Scope:
    """Whole operators, single sites of other operators, or one worker's view of an operator."""

    operator_ids: frozenset[int] = frozenset()
    site_ids: frozenset[int] = frozenset()
    #: Whose those single sites are.
    site_operator_ids: frozenset[int] = frozenset()
    worker_id: int | None = None
    is_review: bool = False
    is_unlimited: bool = False

    @property
    def all_operator_ids(self) -> frozenset[int]:
        return self.operator_ids | self.site_operator_ids

    @cached_property
    def queries(self) -> dict[tuple[type["Scoped"], bool], Query]:
        """The managers' filters, built once: prefetching asks for one per row. It holds no rows."""
        return {}

    def condition(self, model: type["Scoped"]) -> Q:
        if self.is_unlimited:
            return Q()
        condition = Q(operator_id__in=sorted(self.operator_ids))
        if self.site_ids:
            at_sites = model._base_manager.filter(**{f"{model.site_path}__in": self.site_ids})
            # Row by row, so that one page of a long list does not first gather all of it.
            condition |= Q(Exists(at_sites.filter(pk=OuterRef("pk"))))
        if self.is_review:
            condition &= model.shown_to_reviewers
        if self.worker_id is not None and model.worker_path:
            condition &= Q(**{model.worker_path: self.worker_id})
        return condition


_current: ContextVar[Scope | None] = ContextVar("scope", default=None)


def current_scope() -> Scope:
    scope = _current.get()
    if scope is None:
        raise ScopeError("No scope is active.")
    return scope


@contextmanager
def use_scope(scope: Scope | None) -> Iterator[None]:
    token = _current.set(scope)
    try:
        yield
    finally:
        _current.reset(token)


def operator_scope(operator_id: int) -> AbstractContextManager[None]:
    """All of one operator: for commands, tasks, and sums that must not depend on who asks."""
    return use_scope(Scope(operator_ids=frozenset({operator_id})))


def unscoped() -> AbstractContextManager[None]:
    return use_scope(Scope(is_unlimited=True))


def operators_in_scope() -> "models.QuerySet[Organisation]":
    """Those of which the current scope covers anything."""
    scope = current_scope()
    organisations: models.QuerySet[Organisation] = apps.get_model(
        "accounts.Organisation"
    ).objects.all()
    operators = organisations.filter(is_operator=True).order_by("name")
    return operators if scope.is_unlimited else operators.filter(pk__in=scope.all_operator_ids)


class MissingScope(models.Expression):
    """Fails when run, not when built, as Django builds form choices at import time."""

    output_field = models.BooleanField()

    def as_sql(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ScopeError("This query was built outside any scope.")


class ScopedManager(models.Manager[RecordT]):
    standing_only: ClassVar[bool] = False

    def get_queryset(self) -> models.QuerySet[RecordT]:
        queryset, scope = super().get_queryset(), _current.get()
        if scope is None:
            return queryset.filter(MissingScope())
        key = (self.model, self.standing_only)
        if key not in scope.queries:
            found = queryset.filter(scope.condition(self.model))
            if self.standing_only:
                found = found.filter(is_cancellation=False, correction__isnull=True)
            scope.queries[key] = found.query
        queryset.query = scope.queries[key].chain()
        return queryset


class StandingManager(ScopedManager[RecordT]):
    """Facts that were neither corrected nor cancelled."""

    standing_only = True
