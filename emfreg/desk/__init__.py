"""Search, calendar and the daily digest."""
