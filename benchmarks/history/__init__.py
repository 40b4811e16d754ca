"""An operator's past, lived through day by day and written by the services."""
