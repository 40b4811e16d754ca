"""Measures that a supervising body ordered."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from emfreg.compliance import duties
from emfreg.compliance.findings import onsets
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import check
from emfreg.compliance.situation import Situation
from emfreg.oversight import queries as oversight

ORDER_OVERDUE = Kind(
    "order_overdue",
    duties.OBEY,
    Urgency.URGENT,
    _("An ordered measure is past its deadline."),
    _("Answer"),
)


@check(onsets.order_deadlines)
def order_overdue(situation: Situation) -> Iterator[Finding]:
    for order in oversight.overdue_orders(situation.at):
        assert order.deadline
        yield ORDER_OVERDUE.found(
            situation,
            order,
            order.deadline + timedelta(days=1),
            reverse("oversight:answer", args=[order.pk]),
            detail=gettext("Ordered by: %(body)s.") % {"body": order.body},
        )
