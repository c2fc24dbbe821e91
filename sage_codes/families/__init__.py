"""The families of codes. No family imports another."""
