"""Symmetric, alternating and Hermitian rank-metric codes."""
