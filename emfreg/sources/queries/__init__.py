from emfreg.sources.queries.duties import (
    MaintenanceLog,
    design_documents,
    measures_taken,
    planned_buildings,
    programmes,
    shielding_owed,
    signs,
)
from emfreg.sources.queries.scopes import scope_of
from emfreg.sources.queries.states import (
    current_state,
    decommissioning_days,
    sources_in_service,
    state_at,
    state_history,
    status_of,
)

__all__ = [
    "MaintenanceLog",
    "current_state",
    "decommissioning_days",
    "design_documents",
    "measures_taken",
    "planned_buildings",
    "programmes",
    "scope_of",
    "shielding_owed",
    "signs",
    "sources_in_service",
    "state_at",
    "state_history",
    "status_of",
]
