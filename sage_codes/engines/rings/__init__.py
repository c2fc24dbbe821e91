"""Reed-Solomon codes over finite chain rings, and over matrices with entries in them."""
