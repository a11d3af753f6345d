from django.contrib.auth.models import AbstractUser
from django.db import models

from .base import CodeField


class Account(AbstractUser):
    nickname = models.CharField(max_length=20, null=True)


class StatType(models.Model):
    """A kind of figure."""

    code = CodeField(max_length=8, primary_key=True)
    number = models.IntegerField(unique=True)
