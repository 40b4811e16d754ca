"""The limits of decree 123/1993: doses over a cycle, and ceilings at any moment."""
