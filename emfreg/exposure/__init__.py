"""Levels at places, stays and cycle totals."""
