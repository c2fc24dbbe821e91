"""Products of Reed-Solomon codes."""
