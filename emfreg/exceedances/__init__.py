"""Exceeded limits of workers and the public, and making them good (§ 4(2) to (4))."""
