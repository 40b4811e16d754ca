"""Plots as inline SVG, for pages and PDFs alike."""

from emfreg.surveys.plots.limits import limits_plot, limits_plot_by_name
from emfreg.surveys.plots.series import series_plot

__all__ = ["limits_plot", "limits_plot_by_name", "series_plot"]
