from emfreg.accounts.models import Organisation
from emfreg.core.forms import RecordForm


class BodyForm(RecordForm[Organisation]):
    class Meta(RecordForm.Meta):
        model = Organisation
        fields = ["name", "is_institute", "is_authority", "address", "email", "language"]
