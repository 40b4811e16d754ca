from django.dispatch import Signal

#: Sent with `decision` and `by`, inside the transaction that records or cancels a decision.
decision_changed = Signal()
