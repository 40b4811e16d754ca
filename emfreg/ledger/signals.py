from django.dispatch import Signal

#: Sent by the fact's model with `fact`, `reason` and `by`, inside the cancelling transaction.
fact_cancelled = Signal()
