from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core.forms import Form
from emfreg.core.inputs import DateField, UploadField


def _text(label: StrOrPromise, *, required: bool = True) -> forms.CharField:
    return forms.CharField(label=label, required=required, widget=forms.Textarea({"rows": 4}))


class NoteForm(Form):
    text = _text(_("Note"), required=False)


class QuestionForm(Form):
    text = _text(_("Question"))


class OrderForm(Form):
    text = _text(_("What the operator must do"))
    due_on = DateField(label=_("Deadline"))


class AnswerForm(Form):
    text = _text(_("Your answer"))
    file = UploadField(label=_("File"), required=False)
