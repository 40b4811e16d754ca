"""A fictional operator, made through the services."""
