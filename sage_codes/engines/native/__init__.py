"""The compiled kernel, and the classes that call it."""
