"""All are sent inside the transaction that causes them."""

from django.dispatch import Signal

#: Sent with `operator`, `changed` (a set of field names) and `by`.
settings_changed = Signal()

#: Sent with `organisation` and `user`.
member_joined = Signal()

#: Sent with `organisation` and `user`, when the user's last role there ends.
access_ended = Signal()

#: Asks the outbox for a mail with a secret link: `address`, `kind`, `context` and `language`.
secret_mail_wanted = Signal()
