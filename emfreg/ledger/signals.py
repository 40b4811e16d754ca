from django.dispatch import Signal

#: Sent by the fact's model with `fact` and `by`, inside the transaction that cancels it.
fact_cancelled = Signal()
