from django.db import models
from django.utils import timezone

from emfreg.documents.models import Attachment


class Parse(models.Model):
    """A long table, read one way in the background. It is only a copy, and can be made again."""

    #: A digest of the file's id and the instructions.
    key = models.CharField(max_length=64, primary_key=True)
    original = models.ForeignKey(Attachment, models.CASCADE, "+")
    #: The mapping and the answers. Text, since PostgreSQL's JSON would reorder the bands.
    instructions = models.TextField()
    asked_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    has_failed = models.BooleanField(default=False)
    #: The series, or the reader's question or refusal. Empty until the file has been read.
    outcome = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.key
