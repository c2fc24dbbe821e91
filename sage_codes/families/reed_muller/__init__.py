"""Reed-Muller codes over any finite field, of any order."""
