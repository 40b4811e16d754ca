"""Types that let in only what every database can hold, and guess nothing."""

import re
from datetime import UTC, date, datetime
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    StringConstraints,
)

from emfreg.core.inputs import PLAUSIBLE_YEARS

DateT = TypeVar("DateT", bound=date)
LARGEST_ID = 2**63 - 1


def _iso(value: Any) -> Any:
    # Pydantic would take 20240304 for seconds since 1970.
    if not isinstance(value, str) or not re.match(r"\d{4}-\d\d-\d\d", value):
        raise ValueError("Use ISO 8601, such as 2026-03-02 or 2026-03-02T06:00:00+01:00")
    return value


def _plausible(value: DateT) -> DateT:
    if value.year not in PLAUSIBLE_YEARS:
        raise ValueError("Check the year")
    return value


def _in_utc(value: datetime) -> datetime:
    return _plausible(value).astimezone(UTC)


def _storable(value: str) -> str:
    if "\0" in value:
        raise ValueError("Text cannot hold a NUL character")
    return value


#: In an address, where everything is text.
UrlId = Annotated[int, Field(ge=1, le=LARGEST_ID)]
Id = Annotated[int, Field(ge=1, le=LARGEST_ID, strict=True)]
Number = Annotated[float, Field(allow_inf_nan=False, strict=True)]
Flag = StrictBool
Text = Annotated[str, StringConstraints(strip_whitespace=True), AfterValidator(_storable)]
Day = Annotated[date, BeforeValidator(_iso), AfterValidator(_plausible)]
Moment = Annotated[AwareDatetime, BeforeValidator(_iso), AfterValidator(_in_utc)]


class Input(BaseModel):
    """A misspelt field is refused rather than dropped."""

    model_config = ConfigDict(extra="forbid", use_enum_values=True, validate_default=False)
