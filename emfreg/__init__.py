"""Register of radio-frequency sources and worker exposure."""
