from django.db import models
from django.utils.translation import gettext_lazy as _

from core.base import Keyed

SIZES = [('Usual', [('S', 'Small'), ('L', _('Large'))]), ('extra-large', 'Huge')]


class Priority(models.IntegerChoices):
    LOW = 1, _('Not urgent')
    HIGH = 5


class Tag(Keyed):
    parent = models.ForeignKey('self', null=True, on_delete=models.SET_NULL)


class Order(models.Model):
    class Status(models.TextChoices):
        ON_HOLD = 'hold', 'On hold'
        SENT = 'sent'

    CASH = 0
    PAYMENTS = ((CASH, 'In cash'), (1, 'By card'))

    status = models.CharField(max_length=8, choices=Status.choices, default=Status.ON_HOLD)
    size = models.CharField(max_length=16, choices=SIZES, blank=True)
    priority = models.IntegerField(choices=Priority.choices, null=True)
    payment = models.SmallIntegerField(choices=PAYMENTS, default=CASH)
    tags = models.ManyToManyField(Tag)
    paid = models.BooleanField(default=False, help_text=_('Whether the money is in.'))
    weight = models.FloatField(default=1)
    fee = models.DecimalField(max_digits=5, decimal_places=2, default=0)
    day = models.DateField()
    time = models.TimeField()
    wait = models.DurationField()
    receipt = models.FileField(blank=True)
    extras = models.JSONField(default=dict)
    raw = models.BinaryField()
    big = models.BigIntegerField()
    site = models.URLField(null=True)
    host = models.GenericIPAddressField(null=True)

    objects = models.Manager()


class Gift(Order):
    wish = models.CharField(max_length=20, default="it's $5")


class Invoice(models.Model):
    order = models.OneToOneField(Order, primary_key=True, on_delete=models.CASCADE)


class OpenOrder(Order):
    class Meta:
        proxy = True
