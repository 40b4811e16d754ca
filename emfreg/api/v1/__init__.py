"""Version 1. A name that is published here never changes its meaning or goes away."""
