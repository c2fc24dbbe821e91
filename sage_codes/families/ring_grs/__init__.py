"""Generalized Reed-Solomon codes over finite rings, commutative or not."""
