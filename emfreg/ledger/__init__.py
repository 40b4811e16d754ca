"""Who changed what, hash-chained."""
