"""A place's class follows from its levels, which only a later app knows. That app plugs in here."""

from collections.abc import Callable, Mapping, Sequence

from emfreg.core.display import Status
from emfreg.sources.models import Place

Classifier = Callable[[Sequence[Place]], Mapping[int, Status]]
_classifiers: list[Classifier] = []


def classifier(classify: Classifier) -> Classifier:
    """Register the function that gives the present class of places, by their id."""
    _classifiers.append(classify)
    return classify


def classes_of(places: Sequence[Place]) -> Mapping[int, Status]:
    return _classifiers[-1](places) if _classifiers and places else {}
