"""The settings of the benchmark's installations: emfreg's own, and a stock admin beside it."""
