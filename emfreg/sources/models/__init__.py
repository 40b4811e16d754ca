from emfreg.sources.models.places import Place
from emfreg.sources.models.sites import Site
from emfreg.sources.models.sources import Source, SourceChange, SourceState

__all__ = ["Place", "Site", "Source", "SourceChange", "SourceState"]
