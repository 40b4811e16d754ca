from collections.abc import Iterable
from typing import Any

from django import template
from django.template.context import RequestContext
from django.template.loader import render_to_string

from emfreg.core import display, navigation, text
from emfreg.core.layout import Action, Panel, permitted

register = template.Library()

for show in (text.number, text.frequency, text.level, text.share, text.hours, text.message):
    register.filter(show.__name__, show)
register.filter("link", display.link)
register.filter("links", display.links)


@register.simple_tag(takes_context=True)
def menu(context: RequestContext) -> navigation.Menu:
    return navigation.menu(context.request)


@register.simple_tag
def status(label: str, tone: display.Tone) -> str:
    return str(display.Status(label, tone))


@register.inclusion_tag("core/actions.html", takes_context=True)
def buttons(context: RequestContext, actions: Iterable[Action], size: str = "") -> dict[str, Any]:
    return {"actions": permitted(context.request, actions or ()), "size": size}


@register.simple_tag(takes_context=True)
def show_panel(context: RequestContext, panel: Panel) -> str:
    return render_to_string("core/panel.html", {**panel.context, "panel": panel}, context.request)
