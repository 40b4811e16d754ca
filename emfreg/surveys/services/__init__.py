from emfreg.surveys.services.drafts import (
    add_reading,
    discard_draft,
    remove_reading,
    require_draft,
    require_standing,
    save_draft,
    start_correction,
)
from emfreg.surveys.services.instruments import record_calibration, save_instrument
from emfreg.surveys.services.issuing import issue_protocol, withdraw_protocol
from emfreg.surveys.services.meter_files import (
    add_meter_file,
    remove_meter_file,
    set_up_meter_file,
    take_reading,
)
from emfreg.surveys.services.scheduling import (
    cancel_test,
    move_test,
    record_told,
    remind_of_notices,
    require_open_test,
    schedule_test,
)

__all__ = [
    "add_meter_file",
    "add_reading",
    "cancel_test",
    "discard_draft",
    "issue_protocol",
    "move_test",
    "record_calibration",
    "record_told",
    "remind_of_notices",
    "remove_meter_file",
    "remove_reading",
    "require_draft",
    "require_open_test",
    "require_standing",
    "save_draft",
    "save_instrument",
    "schedule_test",
    "set_up_meter_file",
    "start_correction",
    "take_reading",
    "withdraw_protocol",
]
