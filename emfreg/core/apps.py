from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CoreConfig(AppConfig):
    name = "emfreg.core"

    def ready(self) -> None:
        for module in ("receivers", "tasks", "panels"):
            autodiscover_modules(module)
