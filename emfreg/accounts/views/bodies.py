from django.utils.translation import gettext_lazy as _

from emfreg.accounts import services
from emfreg.accounts.forms.organisations import BodyForm
from emfreg.core.views import FormPage


class BodyAdd(FormPage[BodyForm]):
    form_class = BodyForm
    title = _("Add a supervising body")

    def perform(self, form: BodyForm) -> str:
        services.add_body(form.instance, self.operator, by=self.user)
        return "/"
