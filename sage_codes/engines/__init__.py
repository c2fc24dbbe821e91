"""Encoding and decoding algorithms on arrays. Nothing here knows a code class."""
