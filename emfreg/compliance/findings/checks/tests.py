"""§ 5(3)(a) and § 7: tests by measurement, their notices and their protocols."""

from collections import defaultdict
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
from emfreg.rules import deadlines
from emfreg.rules.clock import local_date, start_of_day
from emfreg.surveys import queries as surveys
from emfreg.surveys.models import Reason, Survey

TEST_OWED = Kind(
    "test_owed",
    duties.TEST,
    Urgency.URGENT,
    _("The source runs although a test is owed."),
    _("Schedule a test"),
)
TEST_FAILED = Kind(
    "test_failed", duties.TEST, Urgency.AT_ONCE, _("The source runs although its last test failed.")
)
NOTICE_LATE = Kind(
    "notice_late",
    duties.TEST,
    Urgency.URGENT,
    _("The test was not announced to both bodies three days ahead."),
)
NO_PROTOCOL = Kind(
    "no_protocol",
    duties.TEST,
    Urgency.TO_DO,
    _("The test was held, but has no protocol."),
    _("Supply the protocol"),
)
NEVER_TESTED = Kind(
    "old_source_untested",
    duties.OLD_SOURCES,
    Urgency.URGENT,
    _("The source was in use before June 1993 and has never been tested."),
    _("Schedule a test"),
)


@check(onsets.first_runs, onsets.runs_after_changes)
def test_owed(situation: Situation) -> Iterator[Finding]:
    for pk, source in situation.running.items():
        if (owed := situation.owed_tests.get(pk)) and owed.since:
            url = reverse("surveys:schedule", query={"sources": pk, "reason": owed.reason})
            detail = f"{owed.change}." if owed.change else gettext("It has never been tested.")
            yield TEST_OWED.found(situation, source, owed.since, url, detail=detail)


@check(onsets.first_runs, onsets.runs_after_changes)
def test_failed(situation: Situation) -> Iterator[Finding]:
    suspects = situation.register.ever_failed.intersection(situation.running)
    for pk, results in surveys.failed_tests(suspects, situation.at).items():
        source = situation.running[pk]
        failed_at = min(result.protocol.measured_at for result in results)
        places = ", ".join(str(result.place) for result in results)
        yield TEST_FAILED.found(
            situation,
            source,
            max(failed_at, situation.known_since(source)),
            f"{source.get_absolute_url()}#tests",
            detail=gettext("Places that fail: %(places)s.") % {"places": places},
        )


@check()
def notice_late(situation: Situation) -> Iterator[Finding]:
    """Until the test is held, moving it mends this."""
    tests = Survey.objects.filter(cancelled_at=None, starts_at__gte=start_of_day(situation.horizon))
    late = defaultdict(list)
    for telling in surveys.tellings(tests, situation.at):
        if telling.has_lapsed(situation.at):
            late[telling.survey].append(str(telling.body))
    for survey, bodies in late.items():
        yield NOTICE_LATE.found(
            situation,
            survey,
            survey.notice_deadline,
            detail=gettext("Not told in time: %(bodies)s.") % {"bodies": ", ".join(bodies)},
            ended=survey.starts_at if survey.starts_at <= situation.at else None,
            is_historical=situation.is_before_records(survey, survey.starts_at),
        )


@check()
def notice_missing(situation: Situation) -> Iterator[Finding]:
    """A protocol of a test that the decree asks for, where no test was scheduled at all."""
    span = start_of_day(situation.horizon), situation.at
    unannounced = surveys.standing_protocols().filter(survey=None, measured_at__range=span)
    for protocol in unannounced.exclude(reason__in=[Reason.PERIODIC, Reason.OTHER]):
        yield NOTICE_LATE.found(
            situation,
            protocol,
            protocol.measured_at,
            detail=gettext("No notice of it is recorded."),
            ended=protocol.measured_at,
            is_historical=situation.is_before_records(protocol, protocol.measured_at),
        )


@check()
def protocol_missing(situation: Situation) -> Iterator[Finding]:
    for survey in surveys.held_without_protocol(situation.at):
        if any(source.pk in situation.sources for source in survey.sources.all()):
            yield NO_PROTOCOL.found(
                situation,
                survey,
                survey.starts_at,
                f"{survey.get_absolute_url()}#protocols",
                is_historical=situation.is_before_records(survey, survey.starts_at),
            )


@check()
def old_source_untested(situation: Situation) -> Iterator[Finding]:
    for pk, source in situation.sources.items():
        deadline = deadlines.legacy_test_deadline(local_date(situation.known_since(source)))
        if deadline and deadline < situation.day and pk not in situation.protocols:
            url = reverse("surveys:schedule", query={"sources": pk, "reason": Reason.FIRST})
            yield NEVER_TESTED.found(situation, source, deadline + timedelta(days=1), url)
