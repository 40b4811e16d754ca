"""Operating rules, binding opinions, regimes and type approvals."""
