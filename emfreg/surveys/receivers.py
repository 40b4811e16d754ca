from typing import Any

from django.core.exceptions import ValidationError
from django.dispatch import receiver
from django.utils.translation import gettext

from emfreg.documents.models import Attachment
from emfreg.ledger.signals import fact_cancelled
from emfreg.surveys.models import MeterFile, Protocol


@receiver(fact_cancelled, sender=Attachment)
def keep_the_files_of_protocols(fact: Attachment, **kwargs: Any) -> None:
    protocol = fact.parent
    if not isinstance(protocol, Protocol):
        return
    if protocol.issued_at and fact.entered_at <= protocol.issued_at:
        raise ValidationError(gettext("This file is part of an issued protocol."))
    if MeterFile.objects.filter(original=fact).exists():
        raise ValidationError(gettext("Remove a meter's file on its own page."))
