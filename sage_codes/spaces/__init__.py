"""The spaces in which codes lie: an alphabet, scalars, the shape of a word, and a metric."""
