from functools import cached_property
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Case, Q, QuerySet, When
from django.http import Http404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.core import display
from emfreg.core.access import EVERYONE, REVIEWERS
from emfreg.core.forms import Form
from emfreg.core.layout import Action
from emfreg.core.models import Record
from emfreg.core.views import DetailPage, ListPage, RecordFormPage
from emfreg.core.views.base import RecordMixin, visible_or_404
from emfreg.documents.models import Attachment
from emfreg.documents.queries import attachments_by_key
from emfreg.oversight import forms, queries, services
from emfreg.oversight.models import Reply, Thread, Turn
from emfreg.oversight.tables import ThreadFilter, ThreadTable
from emfreg.surveys.models import Survey

FormT = TypeVar("FormT", bound=Form)


class ThreadList(ListPage):
    title = _("Questions and orders")
    lead = _("What the supervising bodies entered on records. What waits for you comes first.")
    empty = _("The supervising bodies have asked nothing. You will be told when they do.")
    table_class = ThreadTable
    filterset_class = ThreadFilter

    def get_queryset(self) -> QuerySet[Thread]:
        mine = Turn.REVIEWER if self.actor.is_reviewer else Turn.OPERATOR
        urgency = Case(When(Q(turn=mine), then=0), When(Q(turn=Turn.NOBODY), then=2), default=1)
        return queries.threads().order_by(urgency, "-pk")


class OnThread(RecordMixin[Thread]):
    model = Thread

    def conversation(self) -> list[tuple[Thread | Reply, list[Attachment]]]:
        entries: list[Thread | Reply] = [
            self.record,
            *self.record.replies.select_related("entered_by"),
        ]
        files = attachments_by_key(entries)
        return [(entry, files[entry.key]) for entry in entries]


class ThreadDetail(OnThread, DetailPage[Thread]):
    roles = EVERYONE
    template_name = "oversight/thread.html"
    fields = ["subject", "body"]

    def get_title(self) -> str:
        return self.record.get_kind_display()

    def get_rows(self) -> list[display.Row]:
        rows = super().get_rows()
        if self.record.kind == Thread.Kind.ORDER:
            rows.append((gettext("Deadline"), display.plain(self.record.deadline)))
        return rows

    def get_actions(self) -> list[Action]:
        thread, turn = self.record, self.record.turn
        if thread.kind not in Thread.ANSWERED_KINDS:
            return []
        if self.actor.organisation in thread.bodies_in_charge:
            reopen = Action.to(_reopening_label(thread), "oversight:reopen", thread.pk)
            close = Action.to(
                gettext("Close as settled"),
                "oversight:close",
                thread.pk,
                primary=turn == Turn.REVIEWER,
            )
            return [reopen] if turn == Turn.NOBODY else [close, reopen]
        if turn == Turn.NOBODY:
            return []
        is_owed = turn == Turn.OPERATOR
        label = gettext("Give an answer") if is_owed else gettext("Add to the answer")
        return [Action.to(label, "oversight:answer", thread.pk, primary=is_owed)]


class CommentPage(RecordFormPage[Record, FormT]):
    """A reviewer's form about a record of any kind."""

    roles = REVIEWERS
    submit_label = _("Send to the operator")
    done_message = _("The operator has been notified.")

    @cached_property
    def record(self) -> Record:
        record = visible_or_404(self.kwargs["key"], Record)
        if not services.is_open_to_comment(record):
            raise Http404
        return record


class Acknowledge(CommentPage[forms.NoteForm]):
    form_class = forms.NoteForm
    title = submit_label = _("Acknowledge")
    lead = _("This tells the operator that you have seen the record. It approves nothing.")

    def perform(self, form: forms.NoteForm) -> Record:
        body = self.actor.organisation
        services.acknowledge(self.record, body, **form.cleaned_data, by=self.user)
        return self.record


class Attend(RecordFormPage[Survey, forms.NoteForm]):
    roles = REVIEWERS
    model = Survey
    form_class = forms.NoteForm
    title = _("We will attend")
    submit_label = _("Send to the operator")
    done_message = _("The operator has been notified.")

    def check_open(self) -> None:
        services.require_attendable(self.record)

    def perform(self, form: forms.NoteForm) -> Survey:
        services.attend(self.record, self.actor.organisation, **form.cleaned_data, by=self.user)
        return self.record


class Ask(CommentPage[forms.QuestionForm]):
    form_class = forms.QuestionForm
    title = _("Ask a question")
    keeps_draft = True

    def perform(self, form: forms.QuestionForm) -> Thread:
        return services.ask(self.record, self.actor.organisation, **form.cleaned_data, by=self.user)


class Order(CommentPage[forms.OrderForm]):
    form_class = forms.OrderForm
    title = _("Order a measure")
    lead = _("The operator answers by the deadline. You then close the order or return it.")
    keeps_draft = True

    def perform(self, form: forms.OrderForm) -> Thread:
        body = self.actor.organisation
        return services.order(self.record, body, **form.cleaned_data, by=self.user)


class ReplyPage(OnThread, RecordFormPage[Thread, FormT]):
    template_name = "oversight/reply.html"


class Answer(ReplyPage[forms.AnswerForm]):
    form_class = forms.AnswerForm
    title = _("Give an answer")
    submit_label = _("Send the answer")
    done_message = _("The answer was sent.")
    keeps_draft = True

    def check_open(self) -> None:
        services.require_open_to(self.record, Reply.Kind.ANSWER)

    def perform(self, form: forms.AnswerForm) -> Thread:
        services.answer(self.record, **form.cleaned_data, by=self.user)
        return self.record


class ReviewerReplyPage(ReplyPage[FormT]):
    roles = REVIEWERS
    done_message = _("The operator has been notified.")

    def get_form_kwargs(self) -> dict[str, Any]:
        if self.actor.organisation not in self.record.bodies_in_charge:
            raise PermissionDenied
        return super().get_form_kwargs()


class Close(ReviewerReplyPage[forms.NoteForm]):
    form_class = forms.NoteForm
    title = submit_label = _("Close as settled")

    def check_open(self) -> None:
        services.require_open_to(self.record, Reply.Kind.CLOSING)

    def perform(self, form: forms.NoteForm) -> Thread:
        services.close(self.record, **form.cleaned_data, by=self.user)
        return self.record


class Reopen(ReviewerReplyPage[Form]):
    form_class = forms.OrderForm
    submit_label = _("Send to the operator")

    def get_title(self) -> str:
        return _reopening_label(self.record)

    def get_initial(self) -> dict[str, Any]:
        return {"due_on": self.record.deadline}

    def get_form(self) -> Form:
        is_order = self.record.kind == Thread.Kind.ORDER
        return (forms.OrderForm if is_order else forms.QuestionForm)(**self.get_form_kwargs())

    def perform(self, form: Form) -> Thread:
        services.reopen(self.record, **form.cleaned_data, by=self.user)
        return self.record


def _reopening_label(thread: Thread) -> str:
    if thread.kind == Thread.Kind.QUESTION:
        return gettext("Ask further")
    if thread.turn == Turn.OPERATOR:
        return gettext("Amend the order")
    return gettext("Reopen the order")
