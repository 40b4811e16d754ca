from datetime import date

from django.core.files.base import ContentFile

from emfreg.approvals import services
from emfreg.approvals.models import Decision, OperatingRules, OpinionRequest, Regime, TypeApproval

LONG_AGO = date(2020, 1, 1)


def scan(name="scan.pdf"):
    return ContentFile(b"%PDF-1.4 a scan", name=name)


def paper(on=LONG_AGO, **fields):
    return services.Paper(on, scan(), **{"reference": "H/12", **fields})


def decide(submission, reviewer, outcome="approved", **fields):
    return services.decide(Decision(submission=submission, outcome=outcome, **fields), by=reviewer)


def approve_on_paper(submission, on=LONG_AGO):
    return services.record_paper(submission, paper(on), by=None)


def draft_rules(*sources, **fields):
    written = {name: f"Text about {name}." for name in OperatingRules.SECTIONS}
    rules = OperatingRules(**{"title": "Welding shop", **written, **fields})
    return services.save_rules(rules, sources, by=None)


def approved_rules(*sources, on=LONG_AGO, **fields):
    rules = draft_rules(*sources, **fields)
    services.submit_rules(rules, paper(on), by=None)
    rules.refresh_from_db()
    return rules


def approved_revision(rules, on, sources=None):
    draft = services.revise_rules(rules, by=None)
    services.save_rules(draft, sources or list(draft.sources.all()), by=None)
    services.submit_rules(draft, paper(on), by=None)
    draft.refresh_from_db()
    return draft


def favourable_opinion(*sources, on=LONG_AGO):
    return services.request_opinion(OpinionRequest(), sources, paper(on), by=None)


def agreed_regime(place, on=LONG_AGO):
    regime = Regime(place=place, terms="Only instructed welders may enter.")
    return services.propose_regime(regime, paper(on), by=None)


def approve_type(source, on=LONG_AGO):
    approval = TypeApproval(source=source, reference="MZ/93", issued_on=on)
    return services.record_type_approval(approval, scan(), by=None)
