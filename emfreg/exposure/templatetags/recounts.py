from django import template

from emfreg.exposure.models import Recount

register = template.Library()


@register.simple_tag
def recount_progress() -> dict[str, int] | None:
    """How many of the workers in scope are `done`, of the `total`; None when none waits."""
    marks = list(Recount.objects.values_list("is_done", flat=True))
    return None if all(marks) else {"done": sum(marks), "total": len(marks)}
