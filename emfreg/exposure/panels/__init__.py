from emfreg.exposure.panels import places, workers

__all__ = ["places", "workers"]
