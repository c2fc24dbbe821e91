"""The alphabets beyond fields, on arrays, and the spans of words over any alphabet."""
