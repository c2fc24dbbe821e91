"""Weights, sphere sizes and random errors in each metric."""
