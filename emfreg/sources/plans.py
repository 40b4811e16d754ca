"""Floor plans with their markers, drawn as SVG for pages and for the protocol's sketch."""

import base64
import mimetypes
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from emfreg.core.display import Status, Tone
from emfreg.sources.models import FloorPlan, Marker, Place, Source
from emfreg.sources.place_classes import classes_of

#: The drawing's longer side in CSS pixels, which is the width of the text on an A4 page.
SIDE = 650
MARGIN = 12
LETTER_WIDTH = 6.6
LABEL_OFFSET = 13
LINE_HEIGHT = 13
SOURCE_COLOUR = "#14323f"
COLOURS: dict[Tone, str] = {
    "good": "#1a7038",
    "warn": "#8a6100",
    "bad": "#b01827",
    "idle": "#52626b",
}


@dataclass(frozen=True)
class Pin:
    """A marker in the drawing's units. Its label's corner is relative to the marker."""

    target: Source | Place
    is_source: bool
    colour: str
    caption: str
    x: int
    y: int
    label_x: int
    label_y: int
    label_width: int
    label_height: int


def plans_showing(
    places: Iterable[Place] = (), sources: Iterable[Source] = ()
) -> QuerySet[FloorPlan]:
    markers = Marker.objects.filter(Q(place__in=list(places)) | Q(source__in=list(sources)))
    return FloorPlan.objects.filter(pk__in=markers.values("plan")).select_related("image")


def sketch(
    plan: FloorPlan, classes: Mapping[int, Status] | None = None, *, embed: bool = False
) -> SafeString:
    """The plan as an `<svg>`. A PDF needs `embed`, which puts the image itself into it.

    `classes` gives the class of places by id; without it they show their present class.
    """
    markers = list(plan.markers.select_related("source", "place"))
    if classes is None:
        classes = classes_of([marker.place for marker in markers if marker.place])
    scale = SIDE / max(plan.width, plan.height)
    width, height = max(round(plan.width * scale), 1), max(round(plan.height * scale), 1)
    context = {
        "plan": plan,
        "href": _data_uri(plan) if embed else plan.image.download_url,
        "width": width,
        "height": height,
        "margin": MARGIN,
        "outer_width": width + 2 * MARGIN,
        "outer_height": height + 2 * MARGIN,
        "pins": [_pin(each, classes.get(each.place_id or 0), width, height) for each in markers],
    }
    return render_to_string("sources/sketch.html", context)


def _pin(marker: Marker, status: Status | None, width: int, height: int) -> Pin:
    x, y = round(marker.x * width / 100), round(marker.y * height / 100)
    caption = str(status.label) if status else ""
    label_width = round(max(len(marker.target.code) * 1.45, len(caption)) * LETTER_WIDTH) + 8
    label_height = LINE_HEIGHT * (2 if caption else 1) + 4
    # A place is usually right beside its source, so one is labelled below and the other above.
    above, below = -LABEL_OFFSET - label_height, LABEL_OFFSET
    is_source = marker.source_id is not None
    is_above = y + above >= 0 if is_source else y + below + label_height > height
    return Pin(
        target=marker.target,
        is_source=is_source,
        colour=SOURCE_COLOUR if is_source else COLOURS[status.tone if status else "idle"],
        caption=caption,
        x=x,
        y=y,
        label_x=max(min(-label_width // 2, width - x - label_width), -x),
        label_y=above if is_above else below,
        label_width=label_width,
        label_height=label_height,
    )


def _data_uri(plan: FloorPlan) -> str:
    content = base64.b64encode(plan.image.location.read_bytes()).decode()
    return f"data:{mimetypes.guess_type(plan.image.name)[0]};base64,{content}"
