"""What a write takes. The services judge the values; these say only what type each has."""

from typing import Any

from pydantic import Field, create_model

from emfreg.api.v1.values import Day, Flag, Id, Input, Moment, Number, Text
from emfreg.exposure.models import Stay
from emfreg.faults.models import InterimMeasure
from emfreg.readers.doors import Direction
from emfreg.rules.decree.places import HOURS_PER_WEEK
from emfreg.rules.units import Quantity
from emfreg.sources.models import Source


def _all_optional(name: str, body: type[Input], **more: Any) -> Any:
    """For PATCH: a field that is left out stays as it is. Null is taken only where it was."""
    fields: dict[str, Any] = {
        key: (each.rebuild_annotation(), None) for key, each in body.model_fields.items()
    }
    return create_model(name, __base__=Input, **fields, **more)


class SourceDetails(Input):
    code: Text
    name: Text
    kind: Source.Kind
    frequency_hz: Number
    power_w: Number
    maker: Text = ""
    type_name: Text = ""
    serial_number: Text = ""
    highest_frequency_hz: Number | None = None
    antenna_motion: Source.AntennaMotion = Source.AntennaMotion.STATIONARY
    sector_angle: Number | None = None
    hours_on_air: Number = HOURS_PER_WEEK
    medical_use: Flag = False
    exemption: Text = Field("", json_schema_extra={"enum": [*Source.Exemption.values, ""]})
    in_use_since: Day | None = None
    notes: Text = ""


class NewSource(SourceDetails):
    site: Id


SourceEdit = _all_optional(
    "SourceEdit",
    SourceDetails,
    recount_doses=(Flag, Field(False, description="Consent to change doses already counted.")),
)


class NewWorker(Input):
    personal_number: Text
    last_name: Text
    first_name: Text
    job: Text = ""
    crew: Text = ""
    work_category: Id | None = Field(None, description="1 to 4.")
    started_on: Day | None = None
    ended_on: Day | None = None


WorkerEdit = _all_optional("WorkerEdit", NewWorker)


class WorkerAtPlace(Input):
    worker: Id | None = Field(None, description="Give this or `personal_number`.")
    personal_number: Text | None = None
    place: Id | None = Field(None, description="Give this or `place_code`.")
    place_code: Text | None = None


class NewOwnLevel(Input):
    frequency_hz: Number
    quantity: Quantity = Field(description="E in V/m, H in A/m, S in mW/cm².")
    rms: Number
    peak: Number


class NewStay(WorkerAtPlace):
    start: Moment
    end: Moment
    exceptional_reason: Text = Field("", json_schema_extra={"enum": [*Stay.Exceptional.values, ""]})
    switched_off: list[Id] = Field([], max_length=200)
    own_levels: list[NewOwnLevel] = Field([], max_length=50)
    note: Text = ""


class Cancellation(Input):
    reason: Text


StayCorrection = _all_optional("StayCorrection", NewStay, reason=(Text, ...))


class NewDoorEvent(WorkerAtPlace):
    moment: Moment
    direction: Direction | None = Field(None, description="Leave out if the reader cannot tell.")


class NewMeasure(Input):
    kind: InterimMeasure.Kind
    happened_at: Moment
    power_w: Number | None = None
    note: Text = ""


class NewFault(Input):
    source: Id
    found_at: Moment
    description: Text
    raises_exposure: Flag
    measure: NewMeasure | None = None
    due_on: Day | None = Field(None, description="The day by which it is to be removed.")
