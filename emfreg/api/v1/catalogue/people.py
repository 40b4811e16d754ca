from emfreg.api.v1 import derived
from emfreg.api.v1.resource import Resource
from emfreg.door import models as door
from emfreg.exceedances import models as exceedances
from emfreg.exposure import models as exposure
from emfreg.transfer import models as transfer
from emfreg.workers import models as workers

RESOURCES = [
    Resource(
        "workers",
        workers.Worker,
        "personal_number last_name first_name job crew work_category started_on ended_on",
        filters="personal_number crew",
    ),
    Resource(
        "stays",
        exposure.Stay,
        "worker place start end exceptional_reason switched_off note origin batch",
        filters="worker place origin batch",
        dated_by="start",
        is_in_date_order=True,
        derived=derived.DOSE,
    ),
    Resource(
        "cycle-totals",
        exposure.CycleTotal,
        "worker first_day last_day shifts hours unassessed_hours ordinary_dose exceptional_dose "
        "share verdict provisional stay_count stays_lacking_conditions",
        filters="worker verdict",
        dated_by="last_day",
        is_in_date_order=True,
        derived=derived.FRESHNESS,
    ),
    Resource(
        "check-ins",
        door.CheckIn,
        "worker place start exceptional_reason trouble closed_at stay note",
        filters="worker place",
        dated_by="start",
    ),
    Resource("stay-batches", exposure.StayBatch, "name size effective_at cancelled_at"),
    Resource(
        "door-events",
        transfer.DoorEvent,
        "worker place moment direction state stay_start",
        filters="worker place state",
        dated_by="moment",
    ),
    Resource(
        "door-event-dismissals",
        transfer.Dismissal,
        "worker place moment reason",
        filters="worker",
        dated_by="moment",
    ),
    Resource(
        "fitness",
        workers.Fitness,
        "worker since valid_until outcome restriction_allows_entry",
        filters="worker",
        dated_by="since",
    ),
    Resource(
        "instructions",
        workers.Instruction,
        "worker since valid_until instructor",
        filters="worker",
        dated_by="since",
    ),
    Resource(
        "acquaintances",
        workers.Acquaintance,
        "worker since rules",
        filters="worker rules",
        dated_by="since",
    ),
    Resource("work-cycles", workers.WorkCycle, "name days shifts anchor"),
    Resource("cycle-assignments", workers.CycleAssignment, "worker cycle since", filters="worker"),
    Resource("risk-assessments", workers.RiskAssessment, "assessed_on work_category assessor"),
    Resource(
        "exceedances",
        exceedances.Exceedance,
        "worker first_day last_day shifts verdict share occurred_at stay",
        filters="worker",
        dated_by="occurred_at",
    ),
    Resource(
        "exceedance-reconsiderations",
        exceedances.Reconsideration,
        "exceedance verdict share occurred_at stay",
        filters="exceedance",
    ),
    Resource(
        "exceedance-reports",
        exceedances.Report,
        "exceedance cause measures share on_paper_on organisations=bodies",
        filters="exceedance",
    ),
    Resource("make-good-plans", exceedances.Plan, "exceedance ends_on note", filters="exceedance"),
    Resource(
        "free-shifts",
        exceedances.FreeShift,
        "plan day is_night start end",
        filters="plan",
        dated_by="day",
    ),
    Resource(
        "public-exceedances",
        exceedances.PublicExceedance,
        "place cause description start end frequency_hz quantity value withdrawal_reason",
        filters="place",
        dated_by="start",
    ),
    Resource(
        "public-exceedance-discussions",
        exceedances.Discussion,
        "exceedance organisation=body as_institute as_authority held_on outcome",
        filters="exceedance",
    ),
    Resource(
        "public-exceedance-measures",
        exceedances.PublicMeasure,
        "exceedance description taken_on",
        filters="exceedance",
    ),
]
