from contextlib import contextmanager
from datetime import date
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw

from emfreg.documents.models import Attachment
from emfreg.sources import images, services
from emfreg.sources.models import (
    FloorPlan,
    Maintenance,
    MaintenanceTask,
    Measure,
    PlannedBuilding,
    ShieldingCheck,
    SourceChange,
    SourceState,
    WarningSign,
)
from emfreg.sources.signals import levels_changed
from tests.documents.builders import attach


def set_state(source, state, since, **fields):
    return services.set_state(
        SourceState(source=source, state=state, since=since, **fields), by=None
    )


def record_change(source, happened_at, kind="repair", description="New anode valve"):
    change = SourceChange(
        source=source, kind=kind, happened_at=happened_at, description=description
    )
    return services.record_change(change, by=None)


def check_shielding(source, checked_at, passed=True):
    check = ShieldingCheck(source=source, checked_at=checked_at, passed=passed, done_by="J. Malý")
    return services.record_shielding_check(check, by=None)


def add_design_document(record):
    return attach(record, name="design.pdf", purpose=Attachment.Purpose.DESIGN)


def plan_building(source, **fields):
    fields = {"name": "Kindergarten", "kind": "civic", "known_since": date(2024, 1, 1), **fields}
    return services.save_building(PlannedBuilding(source=source, **fields), by=None)


def record_sign(place, since=date(2020, 1, 1), photo=None, **fields):
    return services.record_sign(WarningSign(place=place, since=since, **fields), photo, by=None)


def add_measure(place, **fields):
    fields = {"description": "Screen at the electrode", "adopted_on": date(2024, 1, 1), **fields}
    return services.save_measure(Measure(place=place, **fields), by=None)


def add_task(source, **fields):
    fields = {"name": "Check the covers", "first_due_on": date(2024, 1, 31), **fields}
    return services.save_task(MaintenanceTask(source=source, **fields), by=None)


def do_task(task, done_on):
    done = Maintenance(task=task, done_on=done_on, done_by="J. Malý")
    return services.record_maintenance(done, by=None)


def image_file(name="hall.png", size=(800, 500), **options):
    """A drawing of two rooms, in the format of the name's suffix."""
    image, encoded = Image.new("RGB", size, "white"), BytesIO()
    for right in (size[0] // 2, size[0] - 10):
        ImageDraw.Draw(image).rectangle([10, 10, right, size[1] - 10], outline="black", width=3)
    image.save(encoded, name.rpartition(".")[2], **options)
    return SimpleUploadedFile(name, encoded.getvalue())


def add_plan(site, *targets):
    """A floor plan with these sources and places in a row."""
    picture = images.read_picture(image_file())
    plan = services.save_plan(FloorPlan(site=site, name="Hall A"), picture, by=None)
    for number, target in enumerate(targets, 1):
        services.put_marker(plan, target, 100 * number / (len(targets) + 1), 50, by=None)
    return plan


@contextmanager
def announced_levels():
    """Collects `(place codes, since)` for each `levels_changed` sent meanwhile."""
    heard = []

    def listen(places, since, **kwargs):
        heard.append(([place.code for place in places], since))

    levels_changed.connect(listen)
    try:
        yield heard
    finally:
        levels_changed.disconnect(listen)


def submit_form(client, url, **typed):
    """Open a form page, type over what it offers, and send it as a browser would."""
    page = client.get(url).context
    offered = {field.html_name: field.value() for field in page["form"]}
    data = {**offered, "version": page.get("version"), **typed}
    return client.post(url, {name: value for name, value in data.items() if value is not None})
