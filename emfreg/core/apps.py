import gc

from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.utils.module_loading import autodiscover_modules

from emfreg.core import turnstile


class CoreConfig(AppConfig):
    name = "emfreg.core"

    def ready(self) -> None:
        # By default Python looks for cycles every 700 objects: a fifth of the time of bulk work.
        gc.set_threshold(20_000, 5, 5)
        connection_created.connect(turnstile.install)
        for module in ("receivers", "tasks", "panels"):
            autodiscover_modules(module)
