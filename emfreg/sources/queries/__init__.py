from emfreg.sources.queries.duties import (
    MaintenanceLog,
    SignLog,
    design_documents,
    measures_taken,
    planned_buildings,
    programme_days,
    shielding_owed,
    signs,
)
from emfreg.sources.queries.scopes import scope_of
from emfreg.sources.queries.states import (
    current_state,
    decommissioning_days,
    first_run,
    sources_in_service,
    state_among,
    state_at,
    state_history,
    status_of,
)

__all__ = [
    "MaintenanceLog",
    "SignLog",
    "current_state",
    "decommissioning_days",
    "design_documents",
    "first_run",
    "measures_taken",
    "planned_buildings",
    "programme_days",
    "scope_of",
    "shielding_owed",
    "signs",
    "sources_in_service",
    "state_among",
    "state_at",
    "state_history",
    "status_of",
]
