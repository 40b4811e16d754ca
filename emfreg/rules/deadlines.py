"""Dates by which something must be done, or until which something holds. All are inclusive."""

from calendar import monthrange
from datetime import date, datetime, timedelta

from emfreg.rules.clock import in_utc, local_date

DECREE_FIRST_DAY = date(1993, 6, 1)
LEGACY_TEST_DEADLINE = date(1994, 6, 1)
NOTICE_PERIOD = timedelta(days=3)
FAULT_REPORT_GRACE = timedelta(hours=24)
RETENTION_YEARS = 20
CALIBRATION_YEARS = 3

PUBLIC_ASSESSMENT_YEARS = 3
PUBLIC_ASSESSMENT_FROM_WATTS = 4
_RISK_ASSESSMENT_YEARS = {2: 2, 3: 1, 4: 1}
_MEDICAL_CHECK_YEARS = {3: 2, 4: 1}


def add_months(day: date, months: int) -> date:
    """The same day of that month, or its last where the month is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def add_years(day: date, years: int) -> date:
    """The anniversary. That of 29 February is the 28th in a common year."""
    return add_months(day, 12 * years)


# Decree 123/1993


def earliest_test_date(notice_delivered: date | datetime) -> date:
    """§ 5(3)(a), in calendar days. Pass the later of the two bodies' deliveries."""
    return local_date(notice_delivered) + NOTICE_PERIOD


def notice_deadline(test: date | datetime) -> date:
    """The last day for delivery. A weekend or holiday does not move it."""
    return local_date(test) - NOTICE_PERIOD


def notice_is_late(delivered: date | datetime, test: date | datetime) -> bool:
    return local_date(delivered) > notice_deadline(test)


def fault_report_deadline(found: datetime, grace: timedelta = FAULT_REPORT_GRACE) -> datetime:
    """§ 5(3)(c) says "at once" and gives no number; the grace is elapsed time."""
    return in_utc(found) + grace


def fault_report_is_late(
    found: datetime, reported: datetime, grace: timedelta = FAULT_REPORT_GRACE
) -> bool:
    """For a fault not yet reported, pass the present moment."""
    return in_utc(reported) > fault_report_deadline(found, grace)


def keep_until(stay_end: date | datetime, exposed_work_ended: date | None) -> date | None:
    """The last day on which a stay's record must exist (§ 6). None while the work goes on."""
    if exposed_work_ended is None:
        return None
    return add_years(max(local_date(stay_end), exposed_work_ended), RETENTION_YEARS)


def calibration_valid_until(calibrated: date, stated: date | None = None) -> date:
    return stated or add_years(calibrated, CALIBRATION_YEARS)


def legacy_test_deadline(in_use_since: date) -> date | None:
    """§ 7 gives a source older than the decree one year to be tested."""
    return LEGACY_TEST_DEADLINE if in_use_since < DECREE_FIRST_DAY else None


# Today's law


def needs_public_assessment(power_watts: float, *, exempt: bool) -> bool:
    """Decree 534/2007 § 4, which exempts hand-held and vehicle radios, phones and the like."""
    return not exempt and power_watts >= PUBLIC_ASSESSMENT_FROM_WATTS


def next_public_assessment(last: date) -> date:
    return add_years(last, PUBLIC_ASSESSMENT_YEARS)


def next_risk_assessment(last: date, work_category: int) -> date | None:
    """Act 355/2007 § 30. None for a category with no interval."""
    years = _RISK_ASSESSMENT_YEARS.get(work_category)
    return add_years(last, years) if years else None


def next_medical_check(last: date, work_category: int) -> date | None:
    """Act 355/2007 § 30e. None for a category with no interval."""
    years = _MEDICAL_CHECK_YEARS.get(work_category)
    return add_years(last, years) if years else None


def risk_work_report_deadline(year: int) -> date:
    """Act 355/2007 § 30(1)(l), for the report as at 31 December of the year."""
    return date(year + 1, 1, 15)
