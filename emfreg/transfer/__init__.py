"""Import of tables and door logs."""
