"""Notices, e-mail and proof of delivery."""
