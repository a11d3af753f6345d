"""Writes responses.json: what Django REST Framework sends for the models in this folder.

Run it with Debian's python3-djangorestframework installed: python3 -B test/django/record.py
"""
import datetime as dt
import json
import pathlib
import uuid

import django
from django.conf import settings

settings.configure(
    INSTALLED_APPS=['django.contrib.contenttypes', 'django.contrib.auth', 'core', 'shop'],
    DATABASES={'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': ':memory:'}},
    MIGRATION_MODULES={'auth': None, 'contenttypes': None},
    DEFAULT_AUTO_FIELD='django.db.models.BigAutoField',
    AUTH_USER_MODEL='core.Account',
    MEDIA_URL='/media/',
    TIME_ZONE='Europe/Berlin',
    USE_TZ=True,
)
django.setup()

import rest_framework
from django.core.management import call_command
from rest_framework import renderers, serializers

from core.models import Account, StatType
from shop.models import Gift, Invoice, OpenOrder, Order, Stat, Tag

call_command('migrate', run_syncdb=True, verbosity=0)
moment = dt.datetime(2024, 2, 29, 10, 30, 0, 123456, dt.timezone.utc)
account = Account.objects.create(username='first', date_joined=moment)
kind = StatType.objects.create(code='km', number=7)
Stat.objects.create(user=account, type=kind, by_number=kind, value='1.5', created_on=moment)
root = Tag.objects.create(uid=uuid.UUID(int=1), created_on=moment)
Tag.objects.create(uid=uuid.UUID(int=2), created_on=moment, parent=root)
least = dict(day=moment.date(), time=moment.time(), wait=dt.timedelta(1, 3723), raw=b'\0\xff', big=2**40)
Invoice.objects.create(order=Order.objects.create(**least))
Gift.objects.create(
    **least, status='sent', size='S', priority=5, payment=1, receipt='a.pdf', extras=[1], host='192.0.2.1'
).tags.add(root)


def response(model):
    meta = type('Meta', (), {'model': model, 'fields': '__all__'})
    serializer = type('Serializer', (serializers.ModelSerializer,), {'Meta': meta})
    data = serializer(model.objects.all(), many=True).data
    return json.loads(renderers.JSONRenderer().render(data))


models = [Account, StatType, Stat, Tag, Order, Gift, Invoice, OpenOrder]
recording = {
    'versions': {'django': django.__version__, 'rest_framework': rest_framework.VERSION},
    'responses': {model.__name__: response(model) for model in models},
}
pathlib.Path(__file__).with_name('responses.json').write_text(json.dumps(recording, indent=2) + '\n')
