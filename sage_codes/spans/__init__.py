"""The linear algebra of spans, on arrays: their normal forms, and their completions from an information set."""
