from emfreg.sources.panels import places, sites, sources

__all__ = ["places", "sites", "sources"]
