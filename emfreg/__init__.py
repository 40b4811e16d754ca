"""Register of radio-frequency sources and worker exposure."""

__version__ = "1.0.0"
