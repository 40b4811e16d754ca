"""Callers pass records or ids from their own scope; how these stand never depends on who asks."""

from emfreg.exceedances.queries.courses import (
    course_of,
    courses,
    standing,
)
from emfreg.exceedances.queries.plans import free_shifts_between, propose
from emfreg.exceedances.queries.public import public_course_of, public_courses

__all__ = [
    "course_of",
    "courses",
    "free_shifts_between",
    "propose",
    "public_course_of",
    "public_courses",
    "standing",
]
