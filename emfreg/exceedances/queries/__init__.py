"""Callers pass records or ids from their own scope; how these stand never depends on who asks."""

from emfreg.exceedances.queries.public import public_course_of, public_courses

__all__ = [
    "public_course_of",
    "public_courses",
]
