"""A meter's total level over time."""

import json
import math
from collections.abc import Iterable
from datetime import UTC, datetime
from itertools import groupby

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from emfreg.core import inputs, text
from emfreg.readers.meters import Series
from emfreg.surveys.models import Reading
from emfreg.surveys.plots.axes import LEFT, RIGHT, TOP, Axis, Tick, frame

BOTTOM = 200
TIME_TICKS = 4
#: Seconds between two samples from which the line is broken.
LONGEST_PAUSE = 600


def series_plot(series: Series, taken: Iterable[Reading] = ()) -> SafeString:
    """With the windows already taken shaded. Readings without times are drawn in order."""
    if series.period:
        samples = sorted((r.moment.timestamp(), r.total) for r in series.readings if r.moment)
    else:
        samples = [(number, each.total) for number, each in enumerate(series.readings, 1)]
    first, last = samples[0][0], samples[-1][0]
    step = _round_step(max(level for _at, level in samples))
    top = max(math.ceil(max(level for _at, level in samples) / step), 1)
    x, y = Axis(first, last, LEFT, RIGHT), Axis(0, top * step, BOTTOM, TOP)

    # One stroke for each pixel, from its lowest to its highest level, so that no peak is lost.
    strokes, stops, previous = [], [], -math.inf
    for pixel, group in groupby(samples, key=lambda sample: round(x(sample[0]))):
        times, levels = zip(*group, strict=True)
        pen = "M" if times[0] - previous > LONGEST_PAUSE else "L"
        strokes.append(f"{pen}{pixel} {y(min(levels))}V{y(max(levels))}")
        stops.append((pixel, times[0], times[-1]))
        previous = times[-1]

    context = frame(
        BOTTOM,
        _time_ticks(x) if series.period else [(x(each), str(each)) for each in (first, last)],
        [(y(number * step), text.number(number * step)) for number in range(top + 1)],
    ) | {
        "title": gettext("Total level in %(unit)s") % {"unit": series.quantity.unit},
        "height": BOTTOM + 24,
        "path": "".join(strokes),
        "inner_height": BOTTOM - TOP,
    }
    if series.period:
        context["stops"] = json.dumps([(px, _typed(a), _typed(b)) for px, a, b in stops])
        context["windows"] = [
            (x(each.window_start.timestamp()), x(each.window_end.timestamp()), each.place.code)
            for each in taken
            if each.window_start and each.window_end
        ]
    return render_to_string("surveys/plots/series.html", context)


def _round_step(highest: float) -> float:
    """One, two or five times a power of ten, giving at most five steps."""
    if highest < 1e-12:
        return 1
    decade = 10.0 ** math.floor(math.log10(highest / 5))
    return next(each * decade for each in (1, 2, 5, 10, 20) if highest <= 5 * each * decade)


def _time_ticks(x: Axis) -> list[Tick]:
    span = x.high - x.low
    moments = {x.low + span * (number + 0.5) / TIME_TICKS for number in range(TIME_TICKS)}
    ticks = []
    for seconds in sorted(moments):
        moment = timezone.localtime(datetime.fromtimestamp(seconds, UTC))
        label = text.moment(moment) if span > 12 * 3600 else f"{moment.hour}:{moment:%M:%S}"
        ticks.append((x(seconds), label))
    return ticks


def _typed(seconds: float) -> str:
    return str(inputs.DateTimeField().prepare_value(datetime.fromtimestamp(seconds, UTC)))
