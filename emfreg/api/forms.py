from typing import Any

from emfreg.api.models import Token
from emfreg.core.forms import RecordForm


class TokenForm(RecordForm[Token]):
    class Meta(RecordForm.Meta):
        model = Token
        fields = ["name", "role"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("role")
