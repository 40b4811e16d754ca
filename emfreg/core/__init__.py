"""What every app shares: scoped records, form fields, tables, pages and background tasks."""
