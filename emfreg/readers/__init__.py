"""Readers of the files that operators bring: tables, meter files and door logs."""
