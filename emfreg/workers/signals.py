"""Both are sent inside the transaction, with `workers`, `since` (a date) and `by`."""

from django.dispatch import Signal

cycles_changed = Signal()
#: Fitness, instruction, acquaintance, or the operating rules in force.
conditions_changed = Signal()
