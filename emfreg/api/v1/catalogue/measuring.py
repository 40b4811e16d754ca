from emfreg.api.v1 import derived
from emfreg.api.v1.resource import Resource
from emfreg.approvals import models as approvals
from emfreg.oversight import models as oversight
from emfreg.surveys import models as surveys

RESOURCES = [
    Resource(
        "tests",
        surveys.Survey,
        "site sources reason starts_at assessor note institute_told_on authority_told_on "
        "cancelled_at cancellation_reason",
        filters="site sources",
        dated_by="starts_at",
    ),
    Resource("instruments", surveys.Instrument, "name serial_number measuring_range"),
    Resource(
        "calibrations",
        surveys.Calibration,
        "instrument calibrated_on valid_until certificate",
        filters="instrument",
    ),
    Resource(
        "protocols",
        surveys.Protocol,
        "site sources instruments test=survey reason measured_at valid_from valid_from_reason "
        "is_outside laboratory number assessor certificate_number certificate_valid_until "
        "uncertainty uncertainty_unit mode method one_quantity_reason conclusion state "
        "issued_at document corrects correction_reason withdrawal_reason",
        filters="site sources test state",
        dated_by="measured_at",
    ),
    Resource(
        "meter-files", surveys.MeterFile, "protocol attachment=original format", filters="protocol"
    ),
    Resource(
        "readings",
        surveys.Reading,
        "protocol place height_m sources neighbour power_percent meter_file window_start "
        "window_end sample_count",
        filters="protocol place",
        derived=derived.LEVELS,
    ),
    Resource(
        "place-results",
        surveys.PlaceResult,
        "protocol place sources is_incomplete use hours share place_class conformity eu_share "
        "eu_verdict",
        filters="protocol place",
        derived=derived.LEVELS,
    ),
    Resource(
        "operating-rules",
        approvals.OperatingRules,
        "site sources title version previous change_note submitted_at risks equipment "
        "procedures measures banned_activities authorised_people informing",
        filters="site sources",
    ),
    Resource("opinion-requests", approvals.OpinionRequest, "site sources purpose", filters="site"),
    Resource("regimes", approvals.Regime, "place terms", filters="place"),
    Resource(
        "type-approvals",
        approvals.TypeApproval,
        "source kind reference issued_on",
        filters="source",
    ),
    Resource(
        "submissions",
        approvals.Submission,
        "about=topic kind site title summary",
        filters="about kind site",
    ),
    Resource(
        "decisions",
        approvals.Decision,
        "submission organisation outcome decided_on reference comment is_on_paper",
        filters="submission outcome",
        dated_by="decided_on",
    ),
    Resource(
        "threads",
        oversight.Thread,
        "about=topic organisation=body kind subject text due_on",
        filters="about kind",
    ),
    Resource("replies", oversight.Reply, "thread kind text due_on", filters="thread"),
]
