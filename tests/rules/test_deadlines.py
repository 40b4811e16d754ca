from datetime import UTC, date, datetime, timedelta

from emfreg.rules import deadlines
from tests.rules.builders import local


def test_a_test_on_monday_needs_notice_by_friday() -> None:
    test = local("2025-03-10 07:00")

    assert deadlines.notice_deadline(test) == date(2025, 3, 7)
    assert not deadlines.notice_is_late(local("2025-03-07 23:59"), test)
    assert deadlines.notice_is_late(local("2025-03-08 00:00"), test)


def test_notice_days_are_local_days() -> None:
    saturday_in_bratislava = datetime(2025, 3, 7, 23, 30, tzinfo=UTC)
    assert deadlines.earliest_test_date(saturday_in_bratislava) == date(2025, 3, 11)


def test_a_fault_report_is_late_by_elapsed_time() -> None:
    found = local("2025-10-25 12:00")

    assert not deadlines.fault_report_is_late(found, local("2025-10-26 11:00"))
    assert deadlines.fault_report_is_late(found, local("2025-10-26 11:01"))
    assert deadlines.fault_report_is_late(found, local("2025-10-25 15:00"), timedelta(hours=2))


def test_retention_runs_from_the_later_of_stay_and_work() -> None:
    stay_end = local("2025-03-07 00:30")

    assert deadlines.keep_until(stay_end, date(2030, 1, 31)) == date(2050, 1, 31)
    assert deadlines.keep_until(stay_end, date(2020, 1, 31)) == date(2045, 3, 7)
    assert deadlines.keep_until(stay_end, None) is None


def test_calibration() -> None:
    calibrated = date(2024, 2, 29)

    assert deadlines.calibration_valid_until(calibrated) == date(2027, 2, 28)
    assert deadlines.calibration_valid_until(calibrated, date(2025, 2, 28)) == date(2025, 2, 28)


def test_months_are_added_by_the_calendar() -> None:
    assert deadlines.add_months(date(2024, 1, 31), 1) == date(2024, 2, 29)
    assert deadlines.add_months(date(2024, 11, 15), 2) == date(2025, 1, 15)
    assert deadlines.add_months(date(2024, 3, 31), -11) == date(2023, 4, 30)


def test_only_sources_older_than_the_decree_have_the_transitional_deadline() -> None:
    assert deadlines.legacy_test_deadline(date(1993, 5, 31)) == date(1994, 6, 1)
    assert deadlines.legacy_test_deadline(date(1993, 6, 1)) is None


def test_public_assessment() -> None:
    assert deadlines.needs_public_assessment(4, exempt=False)
    assert not deadlines.needs_public_assessment(3.9, exempt=False)
    assert not deadlines.needs_public_assessment(50, exempt=True)
    assert deadlines.next_public_assessment(date(2025, 5, 1)) == date(2028, 5, 1)


def test_intervals_by_work_category() -> None:
    last, in_one_year, in_two_years = (date(year, 5, 1) for year in (2025, 2026, 2027))
    risk = [deadlines.next_risk_assessment(last, category) for category in (1, 2, 3, 4)]
    medical = [deadlines.next_medical_check(last, category) for category in (1, 2, 3, 4)]

    assert risk == [None, in_two_years, in_one_year, in_one_year]
    assert medical == [None, None, in_two_years, in_one_year]
    assert deadlines.risk_work_report_deadline(2025) == date(2026, 1, 15)
