"""Commissioning, findings, home pages and reports."""
