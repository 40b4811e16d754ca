from emfreg.workers.models.people import Worker

__all__ = ["Worker"]
