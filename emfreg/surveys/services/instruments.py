from emfreg.accounts.models import User
from emfreg.ledger import services as ledger
from emfreg.surveys.models import Calibration, Instrument


def save_instrument(instrument: Instrument, *, by: User | None) -> Instrument:
    return ledger.save(instrument, by=by)


def record_calibration(calibration: Calibration, *, by: User | None) -> Calibration:
    return ledger.add(calibration, by=by)
