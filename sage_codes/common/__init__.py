"""Argument checks, limits and storage, which every other layer uses."""
