"""Tests by measurement, their notices, instruments and protocols."""
