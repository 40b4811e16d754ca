from django import forms
from django.utils.translation import gettext_lazy as _

from emfreg.core.forms import Form
from emfreg.core.inputs import UploadField
from emfreg.documents.models import Attachment


class AttachmentForm(Form):
    file = UploadField(label=_("File"))
    purpose = forms.ChoiceField(label=_("Kind of file"), choices=Attachment.Purpose.choices)
    description = forms.CharField(label=_("Description"), max_length=200, required=False)


class CopyForm(forms.Form):
    copy = UploadField(label=_("Your copy (PDF)"))
