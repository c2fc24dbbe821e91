"""Fields, rings and polynomials, on Sage's own elements."""
