"""
Make Sage's constructors return this package's matrices and polynomials over a Galois ring

Sage picks those classes from fixed lists, and has no hook for them. So the first Galois ring wraps the three
functions that pick. Over any other ring they do what they did.
"""

from functools import cache, wraps

from sage.matrix import matrix_space
from sage.matrix.matrix_generic_sparse import Matrix_generic_sparse
from sage.rings.polynomial import polynomial_ring_constructor
from sage.rings.polynomial.skew_polynomial_ring import SkewPolynomialRing
from sage.structure.category_object import normalize_names

from sage_codes.common.sage_bases import Matrix_generic_dense, PolynomialRing_commutative
from sage_codes.common.types import SageElement, SageRing
from sage_codes.repairs.ore_products import GaloisSkewPolynomial


@cache
def install_hooks(
    rings: type[SageRing], field_matrix: type, dense_matrix: type, sparse_matrix: type
) -> None:
    """
    Wrap the functions, for the rings of this class. The other arguments are the classes of their matrices.

    EXAMPLES::

        sage: R = GaloisRing(8, 2)
        sage: [hasattr(matrix(S, 1), "free_rank") for S in (R, ZZ)]  # indirect doctest
        [True, False]
    """
    matrix_class = matrix_space.get_matrix_class
    polynomial_ring = polynomial_ring_constructor._single_variate
    start_skew_ring = SkewPolynomialRing.__init__
    commutative = cache(PolynomialRing_commutative)  # Sage 9.5 picks that by the ring's class

    @wraps(matrix_class)
    def get_matrix_class(ring: SageRing, *arguments: object, **options: object) -> object:
        chosen = matrix_class(ring, *arguments, **options)
        if chosen is Matrix_generic_sparse and isinstance(ring, rings) and not ring.is_field():
            return sparse_matrix
        if chosen is not Matrix_generic_dense or not isinstance(ring, rings):
            return chosen
        return field_matrix if ring.is_field() else dense_matrix

    @wraps(polynomial_ring)
    def single_variate(
        ring: SageRing,
        name: SageElement,
        sparse: bool | None = None,
        *arguments: object,
        **options: object,
    ) -> SageRing:
        if isinstance(ring, rings) and not sparse:
            return ring._polynomial_ring(normalize_names(1, name)[0])
        chosen = polynomial_ring(ring, name, sparse, *arguments, **options)
        if isinstance(ring, rings) and not isinstance(chosen, PolynomialRing_commutative):
            return commutative(ring, chosen.variable_name(), sparse=bool(sparse))
        return chosen

    @wraps(start_skew_ring)
    def skew_ring(
        self: SageRing, base_ring: SageRing, *arguments: object, **options: object
    ) -> None:
        if ours := isinstance(base_ring, rings) and not base_ring.is_field():
            self.Element = GaloisSkewPolynomial
        start_skew_ring(self, base_ring, *arguments, **options)
        if ours:  # ``gen`` builds an ``Element``, which must have the category's methods
            self.Element = self.element_class
            self.gen.clear_cache()

    SkewPolynomialRing.__init__ = skew_ring
    matrix_space.get_matrix_class = get_matrix_class
    polynomial_ring_constructor._single_variate = single_variate
