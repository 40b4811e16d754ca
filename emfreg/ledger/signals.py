from django.dispatch import Signal

#: Sent by the fact's model with `fact`, `reason` and `by`, inside the cancelling transaction.
fact_cancelled = Signal()

#: Sent by the model of what was written, with the ledger's `entry`, inside its transaction.
entry_appended = Signal()
