"""The installed models by kind, for code that treats all records alike."""

from typing import TypeVar

from django.apps import apps
from django.db import models

ModelT = TypeVar("ModelT", bound=models.Model)


def models_of(kind: type[ModelT]) -> list[type[ModelT]]:
    return [model for model in apps.get_models() if issubclass(model, kind)]


def worker_path_of(model: type[models.Model]) -> str:
    return getattr(model, "worker_path", "")


def link_tables(model: type[models.Model]) -> dict[type[models.Model], str]:
    """The tables behind a model's many-to-many fields, each with its lookup to the worker."""
    path = worker_path_of(model)
    return {
        getattr(model, field.name).through: path and f"{field.m2m_field_name()}__{path}"
        for field in model._meta.many_to_many
    }
