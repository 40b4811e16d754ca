"""Speed measured beside baselines. docs/performance.md has the method and the figures."""
