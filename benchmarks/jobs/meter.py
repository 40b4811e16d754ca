import resource
import sys
from collections.abc import Callable
from time import perf_counter

from django.urls import reverse

from emfreg.accounts.models import Organisation, User

Cost = dict[str, float]


def operator() -> Organisation:
    return Organisation.objects.get(is_operator=True)


def user(login: str) -> User:
    return User.objects.get(email=f"{login}@demo.example")


def peak_megabytes() -> float:
    """Of the whole process, with Python and Django."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def cost_of(work: Callable[[], object]) -> Cost:
    reverse("compliance:home")  # Loads the views, which is part of starting and not of the work.
    started = perf_counter()
    work()
    return {"seconds": perf_counter() - started, "megabytes": peak_megabytes()}
