"""Form bases. Their choices never reach beyond the operator."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from django import forms
from django.db import models
from django.db.models import BLANK_CHOICE_DASH
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core import inputs, text
from emfreg.core.models import Scoped
from emfreg.core.validators import is_frequency

if TYPE_CHECKING:
    from emfreg.accounts.models import Organisation

ModelT = TypeVar("ModelT", bound=models.Model)
Section = tuple[StrOrPromise, list[str]]

_INPUTS: dict[type, type[forms.Field]] = {
    models.FloatField: inputs.NumberField,
    models.DateField: inputs.DateField,
    models.DateTimeField: inputs.DateTimeField,
}


def _form_field(field: "models.Field[Any, Any]", **kwargs: Any) -> forms.Field | None:
    if is_frequency(field):
        kwargs.setdefault("form_class", inputs.FrequencyField)
    elif field.name == "power_w":
        kwargs.setdefault("form_class", inputs.PowerField)
    elif type(field) in _INPUTS:
        kwargs.setdefault("form_class", _INPUTS[type(field)])
    elif isinstance(field, models.TextField):
        kwargs.setdefault("widget", forms.Textarea(attrs={"rows": 3}))
    elif field.many_to_many:
        kwargs.setdefault("widget", forms.CheckboxSelectMultiple)
    return field.formfield(**kwargs)


def rescope_choices(form: forms.BaseForm, **conditions: object) -> None:
    for field in form.fields.values():
        model: Any = getattr(getattr(field, "queryset", None), "model", object)
        if isinstance(field, forms.ModelChoiceField) and issubclass(model, Scoped):
            field.queryset = model.objects.filter(**conditions)


def _name_blank_choice(field: Any, label: StrOrPromise) -> None:
    """In place of Django's row of dashes."""
    (dashes,) = BLANK_CHOICE_DASH
    if isinstance(field, forms.ModelChoiceField):
        if field.empty_label == dashes[1]:
            field.empty_label = label
    elif isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        field.choices = [("", label) if each == dashes else each for each in choices]


class OperatorFormMixin(forms.BaseForm):
    #: Headings over groups of fields; fields in no group come first.
    sections: ClassVar[list[Section]] = []
    #: Fields to show only while another has one of these values: {"angle": ("motion", ["a"])}.
    shown_when: ClassVar[dict[str, tuple[str, list[str]]]] = {}

    def __init__(self, *args: Any, operator: "Organisation", **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.operator = operator
        rescope_choices(self, operator=operator)
        for field in self.fields.values():
            _name_blank_choice(field, _("Choose…") if field.required else text.NOTHING)
        for name, (other, values) in self.shown_when.items():
            self.fields[name].widget.attrs |= {
                "data-shown-when": self.add_prefix(other),
                "data-shown-values": " ".join(values),
            }

    def choices_for(self, name: str, queryset: models.QuerySet[Any]) -> None:
        """Narrow a field's choices; a required field with one choice starts with it chosen."""
        field = self.fields[name]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = queryset
        if field.required and not self.initial.get(name) and len(first := queryset[:2]) == 1:
            many = isinstance(field, forms.ModelMultipleChoiceField)
            self.initial[name] = [first[0].pk] if many else first[0].pk

    def as_radios(self, name: str, *, without: Collection[str] = ()) -> None:
        """Show a field's few choices at a glance, leaving out some."""
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.widget = forms.RadioSelect(attrs=field.widget.attrs)
        choices: Any = field.choices
        field.choices = [choice for choice in choices if choice[0] not in ("", *without)]

    def start_now(self, name: str) -> None:
        self.initial[name] = self.initial.get(name) or inputs.this_minute()

    def grouped_fields(self) -> list[tuple[StrOrPromise, list[forms.BoundField]]]:
        grouped = {name for _title, names in self.sections for name in names}
        groups: list[tuple[StrOrPromise, list[forms.BoundField]]] = [
            ("", [field for field in self.visible_fields() if field.name not in grouped])
        ]
        for title, names in self.sections:
            groups.append((title, [self[name] for name in names if name in self.fields]))
        return [(title, fields) for title, fields in groups if fields]


class Form(OperatorFormMixin, forms.Form):
    pass


class RecordForm(OperatorFormMixin, forms.ModelForm[ModelT]):
    """Subclasses derive their `Meta` from this one. They validate; a service saves."""

    class Meta:
        formfield_callback = _form_field


class ConfirmForm(Form):
    """A form that only asks for a click."""


class ReasonForm(Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.Textarea(attrs={"rows": 3}))
