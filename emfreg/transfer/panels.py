from collections.abc import Iterator

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance.home import Line, waiting
from emfreg.core.export import EXCHANGES, Exchange
from emfreg.desk.digest import OFFICERS_CHORES
from emfreg.transfer.kinds import TABLES
from emfreg.transfer.queries import count_for_review

LISTS = {
    "sources": "sources:list",
    "places": "sources:places",
    "workers": "workers:list",
    "stays": "exposure:stays",
}

EXCHANGES.update({route: Exchange(kind, TABLES[kind].sheet) for kind, route in LISTS.items()})


@waiting
def punches_to_review(request: HttpRequest) -> Iterator[Line]:
    if count := count_for_review():
        title = gettext("Door-log punches to review: %(count)d") % {"count": count}
        yield Line(title, reverse("transfer:review"), gettext("These stays are not counted yet."))


OFFICERS_CHORES.append((_("Punches to review"), count_for_review, "transfer:review"))
