r"""The prime powers of the modulus of `\mathbb{Z}/N`."""

from functools import lru_cache
from math import exp, log, sqrt

from sage.libs.pari import pari
from sage.rings.integer import Integer

from sage_codes.common.limits import require


@lru_cache(64)
def prime_powers(modulus: int) -> list[tuple[Integer, int]]:
    """
    Return the prime powers of a modulus, or refuse one that only a long run of the quadratic sieve would split.

    EXAMPLES::

        sage: from sage_codes.algebra.moduli import prime_powers
        sage: prime_powers(12 * (2^127 - 1)^2)
        [(2, 2), (3, 1), (170141183460469231731687303715884105727, 2)]
    """
    primes = set[Integer]()
    # These flags leave trial division and Pollard's rho method, whose effort is bounded.
    for part in map(Integer, pari(modulus).factorint(11)[0]):
        if not part.is_pseudoprime():
            size = log(int(part))
            task = f"factoring the modulus, which has a composite factor of {part.nbits()} bits,"
            require("operations", int(exp(min(700, sqrt(size * log(size))))), task)
        primes.update([part] if part.is_pseudoprime() else part.prime_divisors())
    return [(p, Integer(modulus).valuation(p)) for p in sorted(primes)]
