"""Verification, backup, archive and disposal."""
