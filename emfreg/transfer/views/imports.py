from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.text import slugify
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.core import display, export
from emfreg.core.access import OFFICERS
from emfreg.core.layout import Action
from emfreg.core.views import DetailPage, FormPage, ListPage, Page
from emfreg.core.views.base import RecordMixin
from emfreg.exceedances.queries import standing
from emfreg.sources.models import Site
from emfreg.transfer import queries, services
from emfreg.transfer.forms import UploadForm
from emfreg.transfer.kinds import IMPORTERS, TABLES, batches
from emfreg.transfer.models import Import, Job, Original
from emfreg.transfer.panels import LISTS
from emfreg.transfer.tables import ImportTable, RejectedTable
from emfreg.workers.models import Worker

REJECTIONS_SHOWN = 50
OF_WORKERS = (Import.Kind.STAYS, Import.Kind.DOOR_LOG)


def to_imports() -> Action:
    return Action.to(gettext("Import"), "transfer:imports")


class ImportList(ListPage):
    roles = OFFICERS
    template_name = "transfer/imports.html"
    title = _("Import")
    lead = _("Bring in the tables that you already keep. You see what will happen before it does.")
    empty = _("Nothing has been imported yet. Start with sources, then places, workers and stays.")
    table_class = ImportTable

    def get_queryset(self) -> QuerySet[Import]:
        return Import.objects.select_related("job", "entered_by")

    def get_actions(self) -> list[Action]:
        return [Action.to(gettext("Punches to review"), "transfer:review")]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        kinds = [Action.to(kind.label, "transfer:upload", kind.value) for kind in Import.Kind]
        return super().get_context_data(kinds=kinds, waiting=queries.count_for_review(), **kwargs)


class Upload(FormPage[UploadForm]):
    form_class = UploadForm
    template_name = "transfer/upload.html"
    lead = _("The file is checked first. Nothing is imported until you confirm it.")
    submit_label = _("Check the file")
    done_message = ""

    @cached_property
    def kind(self) -> Import.Kind:
        if self.kwargs["kind"] not in IMPORTERS:
            raise Http404
        return Import.Kind(self.kwargs["kind"])

    def get_title(self) -> StrOrPromise:
        return f"{gettext('Import')}: {self.kind.label}"

    def get_trail(self) -> list[Action]:
        return [to_imports()]

    def get_actions(self) -> list[Action]:
        template = Action.to(gettext("Download a template"), "transfer:template", self.kind.value)
        return [template] if self.kind in TABLES else []

    def get_form_kwargs(self) -> dict[str, Any]:
        return {**super().get_form_kwargs(), "kind": self.kind.value}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        needs_site = self.kind in (Import.Kind.SOURCES, Import.Kind.PLACES)
        return super().get_context_data(
            columns=IMPORTERS[self.kind].fields,
            lacks_workers=self.kind in OF_WORKERS and not Worker.objects.exists(),
            lacks_site=needs_site and not Site.objects.exists(),
            **kwargs,
        )

    def perform(self, form: UploadForm) -> Import:
        return services.start_import(form.record, form.content, by=self.user)


class Template(Page):
    roles = OFFICERS

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        if (kind := kwargs["kind"]) not in TABLES:
            raise Http404
        return export.download(
            TABLES[kind].template(), slugify(str(Import.Kind(kind).label)), "xlsx"
        )


class ImportDetail(DetailPage[Import]):
    roles = OFFICERS
    model = Import
    template_name = "transfer/import.html"
    fields = [
        "kind",
        "site",
        "place",
        "entered_at",
        "entered_by",
        "cancellation_reason",
        "erased_at",
    ]

    def get_trail(self) -> list[Action]:
        return [to_imports()]

    def get_actions(self) -> list[Action]:
        record, job = self.record, self.record.job
        offered = [
            (job.is_stopped, gettext("Try again"), "resume"),
            (job.is_draft, gettext("Columns and questions"), "adjust"),
            (job.is_draft, gettext("Discard"), "discard"),
            (not record.erased_at, gettext("Original file"), "original"),
            (job.is_over and not record.erased_at, gettext("Erase the file"), "erase"),
            (job.can_be_cancelled, gettext("Cancel the import"), "cancel"),
        ]
        return [
            Action.to(label, f"transfer:{to}", record.pk) for is_on, label, to in offered if is_on
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        job = self.record.job
        return super().get_context_data(
            job=job,
            figures=self._figures(job),
            next_steps=self._next_steps(job),
            has_open_questions=not job.questions.keys() <= job.answers.keys(),
            rejected=RejectedTable(
                self.record.rejected_rows.all()[:REJECTIONS_SHOWN], orderable=False
            ),
            **kwargs,
        )

    def _figures(self, job: Job) -> list[display.Row]:
        labels = {
            "rows": gettext("Rows in the file"),
            "created": gettext("New rows") if job.is_draft else gettext("Imported rows"),
            "unchanged": gettext("Already recorded"),
            "rejected": gettext("Rejected rows"),
            "stays": gettext("Stays from the new punches"),
            "repeats": gettext("Repeated punches"),
            "review": gettext("Punches to review"),
        }
        return [(label, job.figures[key]) for key, label in labels.items() if key in job.figures]

    def _next_steps(self, job: Job) -> list[Action]:
        record = self.record
        if job.state != Job.State.DONE:
            return []
        if record.kind in OF_WORKERS:
            urls = [batch.get_absolute_url() for batch in batches.of(record)]
        else:
            urls = [reverse(LISTS[record.kind])]
        steps = [Action(gettext("Show the records"), url, primary=True) for url in urls]
        # Those from before the records began raise no alert, so this is where they are met.
        opened = standing().filter(entered_at__gte=record.entered_at)
        if record.kind in OF_WORKERS and (count := opened.count()):
            label = gettext("Exceedances found since this import: %(count)d") % {"count": count}
            steps.append(Action.to(label, "exceedances:list"))
        if job.figures.get("review"):
            steps.append(Action.to(gettext("Punches to review"), "transfer:review"))
        return steps


class OriginalFile(RecordMixin[Import], Page):
    roles = OFFICERS
    model = Import

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        original = get_object_or_404(Original, record=self.record)
        return FileResponse(
            original.location.open("rb"),
            filename=self.record.name,
            as_attachment=True,
            content_type="application/octet-stream",
        )


class RejectedFile(RecordMixin[Import], Page):
    roles = OFFICERS
    model = Import

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        name = slugify(gettext("Rejected rows"))
        return export.download(queries.rejected_sheet(self.record), name, "xlsx")
