"""Units, limits, dose and deadlines, in plain Python."""
