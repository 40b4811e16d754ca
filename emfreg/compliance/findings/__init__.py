"""Findings: derived from dated records and never stored, for every operator in scope."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime
from functools import cache

from emfreg.compliance.findings import checks  # noqa: F401 (registers them)
from emfreg.compliance.findings.finding import Finding, Kind, Urgency
from emfreg.compliance.findings.registry import CHECKS, Check
from emfreg.compliance.situation import Situation
from emfreg.exposure.queries import ALL_TIME
from emfreg.rules.clock import start_of_day

__all__ = [
    "Finding",
    "Kind",
    "Urgency",
    "by_operator",
    "historical_findings",
    "in_period",
    "open_findings",
    "open_in",
]


def open_findings(at: datetime | None = None) -> list[Finding]:
    """Most urgent first, in a constant number of queries."""
    return open_in(Situation.as_at(at))


def open_in(situation: Situation) -> list[Finding]:
    return _ordered(each for each in _run(CHECKS, situation) if each.is_open_on(situation.day))


def historical_findings() -> list[Finding]:
    """Those about events before each operator's records began."""
    situation = Situation.as_at(horizon=ALL_TIME.first_day)
    return _ordered(each for each in _run(CHECKS, situation) if each.is_historical)


def in_period(end: Situation, first: date) -> tuple[list[Finding], list[Finding]]:
    """Those open at the end, and the others that held at some time since the first day."""
    start, end = start_of_day(first), replace(end, horizon=min(first, end.horizon))
    end.register.load_period(start, end.at)
    found = {each.identity: each for each in _run(CHECKS, end)}
    open_at_end = {key: each for key, each in found.items() if each.is_open_on(end.day)}
    open_tallies = {(each.kind, each.record.key) for each in found.values() if each.count > 1}

    situation_at = cache(lambda moment: Situation(end.register, moment, first))
    moments_of = cache(lambda onsets: {m for m in onsets(end) if start < m < end.at})
    for check in CHECKS:
        for moment in sorted({start}.union(*map(moments_of, check.onsets)), reverse=True):
            for each in _run([check], situation_at(moment)):
                # What cannot be undone, and what is counted up, is all known at the end.
                if not (each.ended_on or (each.kind, each.record.key) in open_tallies):
                    found.setdefault(each.identity, each)
    others = (
        each
        for each in found.values()
        if each.identity not in open_at_end and _reaches(each, first)
    )
    return _ordered(open_at_end.values()), sorted(others, key=lambda each: each.since)


def by_operator(findings: Iterable[Finding]) -> defaultdict[int, list[Finding]]:
    found = defaultdict(list)
    for finding in findings:
        found[finding.operator.pk].append(finding)
    return found


def _run(chosen: Iterable[Check], situation: Situation) -> Iterator[Finding]:
    for check in chosen:
        for finding in check.run(situation):
            act = finding.duty.act
            is_followed = finding.operator.follows_current_law or not act.is_current_law
            if is_followed and act.first_day <= situation.day:
                yield replace(finding, since=max(finding.since, act.first_day))


def _reaches(finding: Finding, day: date) -> bool:
    last = finding.ended_on or (finding.since if finding.is_historical else day)
    return last >= day


def _ordered(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(
        findings, key=lambda each: (each.urgency, each.duty.act.is_current_law, each.since)
    )
