"""Check-in at the zone door, warning signs and planning."""
