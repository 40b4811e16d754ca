"""Faults of sources and what is done about them (§ 5(3)(c))."""
