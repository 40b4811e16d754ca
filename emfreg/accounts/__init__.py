"""Operators, supervising bodies, users and their roles."""
