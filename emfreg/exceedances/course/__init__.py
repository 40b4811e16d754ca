"""An exceedance up to a moment: what was done about it, and what is still owed."""

from emfreg.exceedances.course.public import PublicCourse
from emfreg.exceedances.course.shortfalls import Shortfall
from emfreg.exceedances.course.workers import REPORTED, Course

__all__ = ["REPORTED", "Course", "PublicCourse", "Shortfall"]
