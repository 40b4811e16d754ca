"""Attachments, PDF rendering and issued documents."""
