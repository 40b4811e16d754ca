from emfreg.exposure.services.batches import cancel_batch, import_stays
from emfreg.exposure.services.recounts import finish_recounts
from emfreg.exposure.services.sorting import Outcome, Rejection, Row, sort_rows
from emfreg.exposure.services.stays import cancel_stay, correct_stay, record_stay, record_stays
from emfreg.exposure.services.totals import rebuild

__all__ = [
    "Outcome",
    "Rejection",
    "Row",
    "cancel_batch",
    "cancel_stay",
    "correct_stay",
    "finish_recounts",
    "import_stays",
    "rebuild",
    "record_stay",
    "record_stays",
    "sort_rows",
]
