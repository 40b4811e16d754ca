"""Pages with a form. A double submit acts once, and a save from a stale form is refused."""

import copy
import hashlib
import logging
import secrets
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core import inputs
from emfreg.core.access import OFFICERS
from emfreg.core.layout import Action
from emfreg.core.models import FormSubmission, Tracked
from emfreg.core.views.base import Page, RecordMixin, TrackedT, trail_to

if TYPE_CHECKING:
    from emfreg.accounts.models import Organisation

logger = logging.getLogger(__name__)
FormT = TypeVar("FormT", bound=forms.BaseForm)
_MULTIPLE = (forms.MultipleChoiceField, forms.ModelMultipleChoiceField)


class FormPage(Page, Generic[FormT]):
    """Hands a valid form to `perform`, and shows the service's refusal at the field it names.

    Query parameters named like fields fill them in, and `next` says where to go afterwards.
    """

    roles = OFFICERS
    template_name = "core/form.html"
    form_class: type[FormT]
    submit_label: StrOrPromise = _("Save")
    done_message: StrOrPromise = _("Saved.")
    #: Whether the browser keeps what was typed until the form is saved.
    keeps_draft: ClassVar[bool] = False

    def prepare(self, form: FormT) -> None:
        """Do slow reading for a valid form here, before the transaction that writers wait for."""

    def perform(self, form: FormT) -> Tracked | str:
        """Call the service, and return the record or the URL to show next."""
        raise NotImplementedError

    @property
    def operator(self) -> "Organisation":
        return self.actor.organisation

    def get_initial(self) -> dict[str, Any]:
        initial: dict[str, Any] = {}
        for name, field in getattr(self.form_class, "base_fields", {}).items():
            if values := self.request.GET.getlist(name):
                initial[name] = values if isinstance(field, _MULTIPLE) else values[0]
        return initial

    def get_form_kwargs(self) -> dict[str, Any]:
        kwargs = {"operator": self.operator, "initial": self.get_initial()}
        if self.request.method == "POST":
            kwargs |= {"data": self.request.POST, "files": self.request.FILES}
        return kwargs

    def get_form(self) -> FormT:
        return self.form_class(**self.get_form_kwargs())

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        if "form" not in kwargs:
            kwargs["form"] = self.get_form()
        token = self.request.POST.get("submission") or secrets.token_urlsafe(24)
        return super().get_context_data(submission=token, **kwargs)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            self.check_open()
        except ValidationError as error:
            messages.warning(request, error.messages[0])
            return HttpResponseRedirect(self.get_back_url())
        return super().get(request, *args, **kwargs)

    def check_open(self) -> None:
        """Raise the service's refusal if the record is closed, before anyone types in vain."""

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if earlier := FormSubmission.objects.filter(token=self._token()).first():
            return HttpResponseRedirect(earlier.next_url)
        form = self.get_form()
        if form.is_valid():
            try:
                self.prepare(form)
                return HttpResponseRedirect(self._accept(form))
            except ValidationError as error:
                _show_at_fields(form, error)
            except OSError:
                logger.exception("A file could not be stored")
                form.add_error(None, gettext("The file could not be stored, so nothing was saved."))
        elif twin := FormSubmission.objects.filter(token=self._token()).first():
            return HttpResponseRedirect(twin.next_url)
        return self.render_to_response(self.get_context_data(form=form))

    def _token(self) -> str:
        """The same for a repeat of one submission, but not for a form gone back to and changed."""
        if not hasattr(self, "_submission_token"):
            posted = sorted(item for item in self.request.POST.lists() if "csrf" not in item[0])
            files = [
                (name, [(f.name, f.size) for f in fs]) for name, fs in self.request.FILES.lists()
            ]
            salt = self.request.POST.get("submission") or secrets.token_hex()
            self._submission_token = _digest([salt, self.user.pk, self.request.path, posted, files])
        return self._submission_token

    @transaction.atomic
    def _accept(self, form: FormT) -> str:
        submission, is_first = FormSubmission.objects.get_or_create(token=self._token())
        if is_first:
            self.check_current()
            with inputs.as_validation_error():
                result = self.perform(form)
            submission.next_url = self._next_url(result)
            submission.save()
            if self.done_message:
                messages.success(self.request, str(self.done_message))
        return submission.next_url

    def check_current(self) -> None:
        """Refuse, inside the transaction, a form that events have overtaken."""

    def get_back_url(self) -> str:
        """Where to go without saving: whence the user came, or else the page above."""
        trail = self.get_trail()
        return self._asked_url() or (trail[-1].url if trail else "")

    def _asked_url(self) -> str:
        asked = self.request.GET.get("next", "")
        is_ours = asked.startswith("/") and url_has_allowed_host_and_scheme(asked, None)
        return asked if is_ours else ""

    def _next_url(self, result: Tracked | str) -> str:
        if asked := self._asked_url():
            return asked
        return result if isinstance(result, str) else result.get_absolute_url()


class RecordFormPage(RecordMixin[TrackedT], FormPage[FormT]):
    """A form that acts on the record in the URL."""

    @property
    def operator(self) -> "Organisation":
        return getattr(self.record, "operator", self.actor.organisation)

    def get_trail(self) -> Sequence[Action]:
        return super().get_trail() or trail_to(self.record)


class AddPage(FormPage[FormT]):
    """A model form for a new record. A `pk` in the URL names the record's parent."""

    @property
    def _model(self) -> Any:
        return self.form_class._meta.model  # type: ignore[attr-defined]

    def get_parent(self) -> Any:
        if "pk" not in self.kwargs:
            return None
        if not hasattr(self, "_parent"):
            parent_model = self._model._meta.get_field(self._model.parent_field).related_model
            self._parent = get_object_or_404(parent_model, pk=self.kwargs["pk"])
        return self._parent

    @property
    def operator(self) -> "Organisation":
        return getattr(self.get_parent(), "operator", self.actor.organisation)

    def get_trail(self) -> Sequence[Action]:
        return super().get_trail() or trail_to(self.get_parent())

    def get_form_kwargs(self) -> dict[str, Any]:
        instance = self._model(operator=self.operator)
        if parent := self.get_parent():
            setattr(instance, instance.parent_field, parent)
        return {**super().get_form_kwargs(), "instance": instance}


class EditPage(RecordFormPage[TrackedT, FormT]):
    """A model form for the record in the URL."""

    def get_initial(self) -> dict[str, Any]:
        return {}

    def get_form_kwargs(self) -> dict[str, Any]:
        # The form writes into its instance, while the page goes on showing the stored record.
        return {**super().get_form_kwargs(), "instance": copy.copy(self.record)}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        version = self.request.POST.get("version") or _version(self.record)
        return super().get_context_data(version=version, **kwargs)

    def check_current(self) -> None:
        stored = self.model._base_manager.select_for_update(no_key=True).get(pk=self.record.pk)
        if self.request.POST.get("version") != _version(stored):
            raise ValidationError(
                gettext(
                    "Someone changed this record while you were editing it, so nothing was saved. "
                    "Open it again to see their change, then repeat yours."
                )
            )


def _digest(values: object) -> str:
    return hashlib.sha256(repr(values).encode(errors="replace")).hexdigest()


def _version(record: models.Model) -> str:
    values = [field.value_from_object(record) for field in record._meta.concrete_fields]
    for field in record._meta.many_to_many:
        values.append(sorted(each.pk for each in field.value_from_object(record)))
    return _digest(values)


def _show_at_fields(form: forms.BaseForm, error: ValidationError) -> None:
    by_field = error.error_dict if hasattr(error, "error_dict") else {"": error.error_list}
    for name, errors in by_field.items():
        form.add_error(name if name in form.fields else None, ValidationError(errors))
