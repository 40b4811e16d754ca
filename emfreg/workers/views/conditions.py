from collections.abc import Collection, Sequence
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from emfreg.approvals import comparison
from emfreg.approvals.models import OperatingRules
from emfreg.approvals.queries import rules_history
from emfreg.core.access import WORKERS
from emfreg.core.forms import ConfirmForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, RecordFormPage
from emfreg.documents.queries import attachments_of
from emfreg.workers import services
from emfreg.workers.forms import AcquaintanceForm, FitnessForm, InstructionForm, QualificationForm
from emfreg.workers.models import Worker


def page_of(workers: Collection[Worker]) -> Worker | str:
    return next(iter(workers)) if len(workers) == 1 else reverse("workers:list")


class QualifyPage(AddPage[QualificationForm]):
    template_name = "workers/roster_form.html"
    above = (_("Workers"), "workers:list")

    def perform(self, form: QualificationForm) -> Worker | str:
        workers = form.cleaned_data["workers"]
        services.qualify(workers, form.instance, form.cleaned_data.get("scan"), by=self.user)
        return page_of(workers)


class FitnessAdd(QualifyPage):
    form_class = FitnessForm
    title = _("Record fitness")
    lead = _("Only the outcome and its dates are kept, never a diagnosis (§ 6).")


class InstructionAdd(QualifyPage):
    form_class = InstructionForm
    title = _("Record instruction")
    lead = _("Instruction on the nature of the work (§ 6).")


class AcquaintanceAdd(QualifyPage):
    form_class = AcquaintanceForm
    title = _("Record acquaintance")
    lead = _(
        "It counts for one version of the rules. Workers can also confirm it themselves (§ 6)."
    )


class ReadRules(RecordFormPage[OperatingRules, ConfirmForm]):
    roles = WORKERS
    model = OperatingRules
    form_class = ConfirmForm
    template_name = "workers/read_rules.html"
    submit_label = _("I have read these rules")
    done_message = _("Thank you. Your confirmation is recorded.")

    def get_queryset(self) -> QuerySet[OperatingRules]:
        in_force = rules_history([self.actor.organisation.pk]).all_in_force(timezone.localdate())
        return OperatingRules.objects.filter(pk__in=[rules.pk for rules in in_force])

    def get_title(self) -> str:
        return str(self.record)

    def get_trail(self) -> Sequence[Action]:
        return []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rules = self.record
        changes = comparison.changes(rules.previous, rules) if rules.previous else None
        return super().get_context_data(
            rules=rules, files=attachments_of(rules), changes=changes, **kwargs
        )

    def perform(self, form: ConfirmForm) -> Worker:
        worker = Worker.objects.get(Q(pk=self.actor.worker_id))
        services.confirm_reading(worker, self.record, by=self.user)
        return worker
