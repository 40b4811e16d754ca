"""Signing in, passwords and the second factor: django-allauth in our look and words."""
