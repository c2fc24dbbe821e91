"""Monte Carlo runs, with their tables and plots."""
