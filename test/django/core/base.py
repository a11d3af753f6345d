import uuid

from django.db import models
from django.utils import timezone


class Stamped(models.Model):
    created_on = models.DateTimeField(default=timezone.now, editable=False)
    note = models.TextField(blank=True)

    class Meta:
        abstract = True


class Keyed(Stamped):
    uid = models.UUIDField(primary_key=True, default=uuid.uuid4)

    class Meta:
        abstract = True


class CodeField(models.CharField):
    pass
