from typing import Any

from django.db.models import QuerySet
from django.forms import model_to_dict
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.accounts.models import User
from emfreg.core import inputs
from emfreg.core.forms import ConfirmForm, ReasonForm
from emfreg.core.layout import Action
from emfreg.core.views import AddPage, DetailPage, EditPage, ListPage, RecordFormPage
from emfreg.documents import services as documents
from emfreg.documents.models import Attachment
from emfreg.surveys import figures, printing, queries, readiness, services
from emfreg.surveys.forms.protocols import ProtocolForm
from emfreg.surveys.models import Protocol, Survey
from emfreg.surveys.tables import ProtocolFilter, ProtocolTable

#: What a new protocol takes over from the last one.
HABITS = [
    "laboratory",
    "assessor",
    "certificate_number",
    "certificate_valid_until",
    "instruments",
    "uncertainty",
    "uncertainty_unit",
]


class ProtocolList(ListPage):
    title = _("Protocols")
    lead = _("Each test is written up in a protocol (§ 5(3)(a)). Doses use its levels.")
    empty = _("Write a protocol from your own readings, or record one made by a laboratory.")
    table_class = ProtocolTable
    filterset_class = ProtocolFilter

    def get_queryset(self) -> QuerySet[Protocol]:
        return queries.listed_protocols()

    def get_actions(self) -> list[Action]:
        return [
            Action.to(gettext("Write a protocol"), "surveys:add_protocol", primary=True),
            Action.to(gettext("Record a laboratory's protocol"), "surveys:add_outside"),
            Action.to(gettext("Instruments"), "surveys:instruments"),
        ]


class ProtocolDetail(DetailPage[Protocol]):
    model = Protocol
    template_name = "surveys/protocol.html"
    fields = [
        "site",
        "sources",
        "survey",
        "reason",
        "measured_at",
        "valid_from",
        "valid_from_reason",
        "laboratory",
        "assessor",
        "certificate_number",
        "certificate_valid_until",
        "instruments",
        "mode",
        "method",
        "one_quantity_reason",
        "conclusion",
        "issued_at",
        "corrects",
        "correction_reason",
    ]
    above = (_("Protocols"), "surveys:protocols")

    def get_actions(self) -> list[Action]:
        protocol, pk = self.record, self.record.pk
        if protocol.is_draft:
            return [
                Action.to(gettext("Edit"), "surveys:edit_protocol", pk),
                Action.to(gettext("Discard the draft"), "surveys:discard", pk),
            ]
        actions = []
        if document := protocol.document:
            route = "documents:pdf" if hasattr(document, "pdf") else "documents:detail"
            actions.append(Action.to(gettext("Open the PDF"), route, document.pk, primary=True))
        if protocol.stands:
            actions.append(Action.to(gettext("Correct the protocol"), "surveys:correct", pk))
            actions.append(Action.to(gettext("Withdraw the protocol"), "surveys:withdraw", pk))
        return actions

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        protocol = self.record
        context = figures.of(protocol)
        context["correction"] = queries.listed_protocols().filter(corrects=protocol).first()
        if protocol.is_draft:
            context["obstacles"] = readiness.obstacles(protocol)
            context["lacks_sketch"] = not (protocol.is_outside or printing.has_sketch(protocol))
        return super().get_context_data(**context, **kwargs)


class ProtocolAdd(AddPage[ProtocolForm]):
    form_class = ProtocolForm
    title = _("Write a protocol")
    lead = _("It starts as a draft that reviewers do not see. The readings come next.")
    submit_label = _("Save and go on to the readings")
    keeps_draft = True
    is_outside = False
    above = (_("Protocols"), "surveys:protocols")

    def get_initial(self) -> dict[str, Any]:
        initial: dict[str, Any] = {} if self.is_outside else {"measured_at": inputs.this_minute()}
        if last := queries.standing_protocols().filter(is_outside=self.is_outside).first():
            initial |= model_to_dict(last, HABITS)
        asked = super().get_initial()
        if survey := self._likely_test(asked):
            initial |= model_to_dict(survey, ["sources", "reason"])
            initial |= {"survey": survey.pk, "measured_at": survey.starts_at}
        return initial | asked

    def _likely_test(self, asked: dict[str, Any]) -> Survey | None:
        """The one asked for, or else the only one of these sources that waits for a protocol."""
        waiting = queries.held_without_protocol(timezone.now())
        try:
            if "survey" in asked:
                return Survey.objects.filter(pk=asked["survey"]).first()
            if "sources" in asked:
                waiting = waiting.filter(sources__in=asked["sources"]).distinct()
        except ValueError:
            return None
        return waiting[0] if len(waiting) == 1 else None

    def get_form_kwargs(self) -> dict[str, Any]:
        kwargs = super().get_form_kwargs()
        kwargs["instance"].is_outside = self.is_outside
        return kwargs | {"here": self.request.get_full_path()}

    def perform(self, form: ProtocolForm) -> Protocol:
        protocol = _save(form, self.user)
        if scan := form.cleaned_data.get("scan"):
            documents.attach(protocol, scan, Attachment.Purpose.SCAN, by=self.user)
        return protocol


class OutsideProtocolAdd(ProtocolAdd):
    title = _("Record a laboratory's protocol")
    lead = _("Attach its scan, then copy its levels, so that doses can be worked out.")
    is_outside = True


class ProtocolEdit(EditPage[Protocol, ProtocolForm]):
    model = Protocol
    form_class = ProtocolForm
    title = _("Edit the draft")
    keeps_draft = True

    def check_open(self) -> None:
        services.require_draft(self.record)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"here": self.request.get_full_path()}

    def perform(self, form: ProtocolForm) -> Protocol:
        return _save(form, self.user)


def _save(form: ProtocolForm, user: User) -> Protocol:
    data = form.cleaned_data
    return services.save_draft(form.instance, data["sources"], data.get("instruments", ()), by=user)


class Issue(RecordFormPage[Protocol, ConfirmForm]):
    model = Protocol
    form_class = ConfirmForm
    template_name = "surveys/issue.html"
    title = submit_label = _("Issue the protocol")
    lead = _(
        "Reviewers will see it and doses will use its levels. "
        "After that it can only be corrected by a new protocol, or withdrawn."
    )
    done_message = _("The protocol was issued.")

    def check_open(self) -> None:
        services.require_draft(self.record)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**figures.of(self.record), **kwargs)

    def perform(self, form: ConfirmForm) -> Protocol:
        return services.issue_protocol(self.record, by=self.user)


class Discard(RecordFormPage[Protocol, ConfirmForm]):
    model = Protocol
    form_class = ConfirmForm
    title = submit_label = _("Discard the draft")
    lead = _("The draft and its readings leave the list, and cannot be taken up again.")
    done_message = _("The draft was discarded.")

    def check_open(self) -> None:
        services.require_draft(self.record)

    def perform(self, form: ConfirmForm) -> str:
        services.discard_draft(self.record, by=self.user)
        return reverse("surveys:protocols")


class Correct(RecordFormPage[Protocol, ReasonForm]):
    model = Protocol
    form_class = ReasonForm
    title = _("Correct the protocol")
    lead = _("You get a copy to edit. Issuing it supersedes this protocol and corrects the doses.")
    submit_label = _("Start the correction")

    def check_open(self) -> None:
        services.require_standing(self.record)

    def perform(self, form: ReasonForm) -> Protocol:
        return services.start_correction(self.record, form.cleaned_data["reason"], by=self.user)


class Withdraw(RecordFormPage[Protocol, ReasonForm]):
    model = Protocol
    form_class = ReasonForm
    title = submit_label = _("Withdraw the protocol")
    lead = _(
        "Only for a protocol that is wholly wrong. Its levels stop counting, also for past stays, "
        "and its test is owed again. It stays on record with your reason."
    )

    def check_open(self) -> None:
        services.require_standing(self.record)

    def perform(self, form: ReasonForm) -> Protocol:
        return services.withdraw_protocol(self.record, form.cleaned_data["reason"], by=self.user)
