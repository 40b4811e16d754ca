from typing import Any

from django.dispatch import receiver

from emfreg.documents import services
from emfreg.documents.models import Attachment
from emfreg.ledger.signals import fact_cancelled


@receiver(fact_cancelled, sender=Attachment)
def keep_files_of_closed_records(fact: Attachment, **kwargs: Any) -> None:
    services.refuse_if_closed(fact)
