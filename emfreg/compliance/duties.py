"""The duties that findings are raised under, each with its act."""

import re
from dataclasses import dataclass
from datetime import date

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from emfreg.rules.deadlines import DECREE_FIRST_DAY


@dataclass(frozen=True, eq=False)
class Act:
    key: str
    name: StrOrPromise
    is_current_law: bool = False
    #: Nothing is judged under it before this day.
    first_day: date = date.min

    def __str__(self) -> str:
        return str(self.name)


DECREE = Act("123/1993", _("Decree 123/1993"), first_day=DECREE_FIRST_DAY)
ORDERS = Act("order", _("Order of a supervising body"))
PUBLIC_DECREE = Act("534/2007", _("Decree 534/2007"), True, date(2007, 12, 1))
WORKER_REGULATION = Act("209/2016", _("Regulation 209/2016"), True, date(2016, 7, 1))
HEALTH_ACT = Act("355/2007", _("Act 355/2007"), True)
ACTS = [DECREE, ORDERS, PUBLIC_DECREE, WORKER_REGULATION, HEALTH_ACT]


@dataclass(frozen=True, eq=False)
class Duty:
    act: Act
    #: Such as `5(3)(a)`. Empty where the duty rests on the act as a whole.
    section: str
    title: StrOrPromise

    @property
    def clause(self) -> str:
        """Unique among all duties: the decree's are bare, and the others name their act."""
        if self.act is DECREE:
            return self.section
        return f"{self.act.key} § {self.section}" if self.section else self.act.key

    @property
    def reference(self) -> str:
        """The section as the active language cites it."""
        cited = self.section and f"§ {self.section}"
        if get_language() == "sk":
            cited = re.sub(r"\((\d+)\)", r" ods. \1", cited)
            cited = re.sub(r"\(([a-z])\)", r" písm. \1)", cited)
            cited = re.sub(r"([§.]) ", "\\1\N{NO-BREAK SPACE}", cited)
        return cited

    def __str__(self) -> str:
        return ", ".join(filter(None, [str(self.act), self.reference]))


MINIMISE = Duty(DECREE, "3", _("Keep exposure, and the number exposed, as low as possible"))
WORKER_LIMITS = Duty(DECREE, "4(1)", _("Keep the limits for workers"))
TENFOLD = Duty(DECREE, "4(2)", _("Exceed the limits only exceptionally, and at most tenfold"))
MAKE_GOOD = Duty(DECREE, "4(3)", _("Report and make good each exceedance"))
DISCUSS = Duty(DECREE, "4(4)", _("Discuss exceedances for the public with both bodies"))
PUBLIC_LIMITS = Duty(DECREE, "4(5)", _("Keep the limits for the public"))
DESIGN = Duty(DECREE, "5(1)", _("Show in the documentation that the limits are kept"))
TYPE_APPROVAL = Duty(DECREE, "5(2)", _("Have types and imports approved by the health minister"))
TEST = Duty(DECREE, "5(3)(a)", _("Test by measurement, tell both bodies and keep a protocol"))
APPROVALS = Duty(DECREE, "5(3)(b)", _("Have approved operating rules and a binding opinion"))
FAULTS = Duty(DECREE, "5(3)(c)", _("Report and remove faults that raise exposure"))
MARKING = Duty(DECREE, "5(3)(d)", _("Mark places that may be above the limits, and set a regime"))
UPKEEP = Duty(DECREE, "5(3)(e)", _("Maintain sources and their shielding"))
ENTRY = Duty(DECREE, "6", _("Admit only fit and instructed people, and log their stays"))
OLD_SOURCES = Duty(DECREE, "7", _("Test sources that were in use before June 1993"))
OBEY = Duty(ORDERS, "", _("Carry out ordered measures in time"))
PUBLIC_ASSESSMENT = Duty(PUBLIC_DECREE, "4", _("Assess public exposure every three years"))
PROGRAMME = Duty(WORKER_REGULATION, "", _("Have a programme of measures above an action level"))
CERTIFICATE = Duty(WORKER_REGULATION, "4", _("Use an assessor with a competence certificate"))
RISK_ASSESSMENT = Duty(HEALTH_ACT, "30", _("Reassess health risks by work category"))
MEDICAL_CHECK = Duty(HEALTH_ACT, "30e", _("Arrange medical checks by work category"))
RISK_REPORT = Duty(HEALTH_ACT, "30(1)(l)", _("Report on risk work by 15 January"))

DUTIES = [
    *(MINIMISE, WORKER_LIMITS, TENFOLD, MAKE_GOOD, DISCUSS, PUBLIC_LIMITS, DESIGN, TYPE_APPROVAL),
    *(TEST, APPROVALS, FAULTS, MARKING, UPKEEP, ENTRY, OLD_SOURCES, OBEY),
    *(PUBLIC_ASSESSMENT, PROGRAMME, CERTIFICATE, RISK_ASSESSMENT, MEDICAL_CHECK, RISK_REPORT),
]
