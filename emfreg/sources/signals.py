from django.dispatch import Signal

#: Sent inside the transaction of any change that can alter the levels at places, with `places`,
#: `since` (None when all of history may be affected) and `by`.
levels_changed = Signal()

#: Sent with `state` and `by`.
source_decommissioned = Signal()
