from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.generic import TemplateView
from django_stubs_ext import StrOrPromise

from emfreg.core.access import Actor, Role, actor_of
from emfreg.core.layout import Action
from emfreg.core.models import Tracked, find
from emfreg.core.scoping import current_scope

if TYPE_CHECKING:
    from emfreg.accounts.models import User

TrackedT = TypeVar("TrackedT", bound=Tracked)


class Page(TemplateView):
    """A page for signed-in users who hold one of `roles`."""

    roles: ClassVar[frozenset[Role]]
    title: StrOrPromise = ""
    #: A line under the title that says what the page is for, with its clause.
    lead: StrOrPromise = ""
    #: The label and route of the list that the page belongs under.
    above: ClassVar[tuple[StrOrPromise, str] | None] = None
    actor: Actor

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        actor = actor_of(request)
        if actor is None or not actor.has(self.roles):
            raise PermissionDenied
        self.actor = actor
        return super().dispatch(request, *args, **kwargs)

    @property
    def user(self) -> "User":
        return self.actor.user

    def get_title(self) -> StrOrPromise:
        return self.title

    def get_actions(self) -> Sequence[Action]:
        return ()

    def get_buttons(self) -> Sequence[Action]:
        """The page's own actions, and those that every page of its kind has."""
        return self.get_actions()

    def get_trail(self) -> Sequence[Action]:
        """Links to the pages above this one."""
        return [Action.to(*self.above)] if self.above else []

    def get_breadcrumbs(self) -> Sequence[Action]:
        """The trail, which for a reviewer begins with the operator whose record this is."""
        actor, trail = actor_of(self.request), self.get_trail()
        if actor and actor.is_reviewer:
            operator = getattr(getattr(self, "record", None), "operator", None)
            if operator:
                # A notice stays with a body after it has ceased to supervise the sender.
                is_supervised = operator.pk in current_scope().all_operator_ids
                url = reverse("compliance:operator", args=[operator.pk]) if is_supervised else ""
                return [Action(str(operator), url), *trail]
        return trail


class RecordMixin(Generic[TrackedT]):
    """Finds the record that the URL's `pk` names, within the user's scope."""

    model: type[TrackedT]
    kwargs: dict[str, Any]

    def get_queryset(self) -> QuerySet[TrackedT]:
        return self.model._default_manager.all()

    @cached_property
    def record(self) -> TrackedT:
        return get_object_or_404(self.get_queryset(), pk=self.kwargs["pk"])


def visible_or_404(key: str, kind: type[TrackedT]) -> TrackedT:
    record = find(key)
    if not isinstance(record, kind) or not record.is_visible():
        raise Http404
    return record


def trail_to(record: Tracked | None) -> list[Action]:
    if record is None:
        return []
    above = trail_to(record.parent)
    url = record.get_absolute_url()
    return above if above and above[-1].url == url else [*above, Action(str(record), url)]
