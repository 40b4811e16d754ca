"""Sites, sources, places, changes and maintenance."""
