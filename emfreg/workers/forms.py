from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.approvals.models import OperatingRules
from emfreg.approvals.queries import rules_history
from emfreg.core.forms import Form, RecordForm
from emfreg.core.inputs import UploadField
from emfreg.workers.models import (
    Acquaintance,
    CycleAssignment,
    Fitness,
    Instruction,
    RiskAssessment,
    WorkCycle,
    Worker,
)

LATELY = timedelta(days=35)


class RosterForm(Form):
    """For one worker or many, ticked in `workers/roster.html`."""

    workers = forms.ModelMultipleChoiceField(
        Worker.objects.all(),
        label=_("Workers"),
        error_messages={"required": _("Choose at least one worker.")},
    )

    def worker_choices(self) -> list[tuple[Worker, bool]]:
        """Those at work lately, and any others already chosen, each with whether it is ticked."""
        posted = map(str, self["workers"].value() or ())
        chosen = {int(pk) for pk in posted if pk.isdecimal() and len(pk) < 19}
        at_work = Q(ended_on=None) | Q(ended_on__gte=timezone.localdate() - LATELY)
        workers = Worker.objects.filter(at_work | Q(pk__in=chosen), operator=self.operator)
        return [(worker, worker.pk in chosen or len(workers) == 1) for worker in workers]


class WorkerForm(RecordForm[Worker]):
    class Meta(RecordForm.Meta):
        model = Worker
        fields = [
            *("personal_number", "last_name", "first_name", "job", "crew"),
            *("work_category", "started_on", "ended_on"),
        ]


class InvitationForm(Form):
    email = forms.EmailField(label=_("E-mail"))


class QualificationForm(RosterForm, RecordForm[Any]):
    scan = UploadField(
        label=_("Scan"), required=False, help_text=_("Each worker ticked can open this file.")
    )


class FitnessForm(QualificationForm):
    shown_when = {"restriction_allows_entry": ("outcome", [Fitness.Outcome.RESTRICTED])}
    # A medical certificate can say more than emfreg should keep.
    scan = None  # type: ignore[assignment]

    class Meta(RecordForm.Meta):
        model = Fitness
        fields = ["outcome", "restriction_allows_entry", "since", "valid_until"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.as_radios("outcome")


class InstructionForm(QualificationForm):
    class Meta(RecordForm.Meta):
        model = Instruction
        fields = ["since", "valid_until", "instructor"]


class AcquaintanceForm(QualificationForm):
    class Meta(RecordForm.Meta):
        model = Acquaintance
        fields = ["rules", "since", "valid_until"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices_for("rules", OperatingRules.objects.exclude(submitted_at=None))
        in_force = rules_history([self.operator.pk]).all_in_force(timezone.localdate())
        if len(in_force) == 1 and not self.initial.get("rules"):
            self.initial["rules"] = in_force[0].pk


class WorkCycleForm(RecordForm[WorkCycle]):
    class Meta(RecordForm.Meta):
        model = WorkCycle
        fields = ["name", "days", "shifts", "anchor"]


class CycleAssignmentForm(RosterForm, RecordForm[CycleAssignment]):
    class Meta(RecordForm.Meta):
        model = CycleAssignment
        fields = ["cycle", "since"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        cycle: Any = self.fields["cycle"]
        cycle.empty_label = gettext("Monday to Sunday, 5 shifts")


class RiskAssessmentForm(RecordForm[RiskAssessment]):
    file = UploadField(label=_("File"), required=False)

    class Meta(RecordForm.Meta):
        model = RiskAssessment
        fields = ["assessed_on", "work_category", "assessor"]
