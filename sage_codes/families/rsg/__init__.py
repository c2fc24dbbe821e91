"""Reed-Solomon-Gabidulin codes, in the sum-rank metric."""
