"""The home pages, as boxes of lines. Later apps add lines with `@warning` and `@waiting`."""

from emfreg.compliance.home.lines import Line, waiting, warning

__all__ = ["Line", "waiting", "warning"]
