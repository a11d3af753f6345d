from django.conf import settings
from django.db import models

from core import base


class Stat(base.Stamped):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE)
    type = models.ForeignKey('core.StatType', on_delete=models.CASCADE)
    by_number = models.ForeignKey(
        'core.StatType', models.CASCADE, to_field='number', related_name='+'
    )
    value = models.DecimalField(max_digits=19, decimal_places=10)
    note = None
