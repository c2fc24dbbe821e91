r"""
Galois rings

`GR(p^r, s)` is `(\mathbb{Z}/p^r)[x]` modulo a monic polynomial of degree `s` that is irreducible
modulo `p`. It is a local ring with residue field `GF(p^s)`.
"""

from collections.abc import Iterable, Iterator

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.cachefunc import cached_method
from sage.misc.classcall_metaclass import typecall
from sage.misc.prandom import randrange
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.polynomial.polynomial_ring import PolynomialRing_field
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.structure.category_object import normalize_names
from sage.structure.element import parent

from sage_codes.algebra.fields import Embedding, digits
from sage_codes.algebra.symbols import symbol, symbols
from sage_codes.common.arguments import brief, integer, is_integer, is_sequence, sequence
from sage_codes.common.limits import require
from sage_codes.common.sage_bases import (
    CommutativeRingElement,
    Ring,
    UniqueRepresentation,
)
from sage_codes.common.storage import reduction, stored
from sage_codes.common.types import (
    Reduction,
    SageElement,
    SageField,
    SageMap,
    SageMatrix,
    SageNumber,
    SagePolynomial,
    SageRing,
)
from sage_codes.galois.element import GaloisRingElement
from sage_codes.galois.frobenius import GaloisRingFrobenius
from sage_codes.galois.hensel import all_roots, factorization, lift_root
from sage_codes.galois.hooks import serve
from sage_codes.galois.ideal import GaloisRingIdeal
from sage_codes.galois.matrices import GaloisRingMatrix
from sage_codes.galois.packing import Packing
from sage_codes.galois.polynomials import (
    GaloisFieldPolynomial,
    GaloisPolynomial,
    GaloisPolynomialRing,
)
from sage_codes.galois.quotients import Quotients


def _residues(name: str, N: int, values: object) -> list[int]:
    """
    Read integers modulo `N`. They may be given modulo a multiple of `N`.

    EXAMPLES::

        sage: from sage_codes.galois.ring import _residues
        sage: _residues("x", 4, [-1, Zmod(8)(6)])
        [3, 2]
    """
    entries = [
        int(c) if isinstance(c, IntegerMod_abstract) and c.modulus() % N == 0 else c
        for c in sequence(name, values)
    ]
    return [int(c) for c in symbols(name, Zmod(N), entries)]


@stored
class GaloisRing(UniqueRepresentation, Quotients):
    """
    The Galois ring of characteristic `p^r` whose residue field has `p^s` elements.

    INPUT:

    - ``characteristic`` -- a prime power `p^r`
    - ``degree`` -- the integer `s`
    - ``names`` -- the name of the generator
    - ``modulus`` -- a monic polynomial of degree `s` that is irreducible modulo `p`, or its
      coefficients; by default the lift of Sage's modulus for `GF(p^s)`

    EXAMPLES::

        sage: R.<a> = GaloisRing(9, 2)
        sage: R.cardinality(), a^8
        (81, 7)
    """

    Element = GaloisRingElement

    @staticmethod
    def __classcall_private__(
        cls: type,
        characteristic: int,
        degree: int,
        names: SageElement = "a",
        modulus: SagePolynomial = None,
    ) -> SageRing:
        """
        Check the arguments and put them in one form.

        EXAMPLES::

            sage: GaloisRing(9, 2) is GaloisRing(9, 2, modulus=[2, 2, 1])
            True
            sage: GaloisRing(6, 2)
            Traceback (most recent call last):
            ...
            ValueError: characteristic must be a prime power, not 6
        """
        N, s = Integer(integer("characteristic", characteristic, 2)), integer("degree", degree, 1)
        p, exponent = N.is_prime_power(get_data=True)
        if not exponent:
            raise ValueError(f"characteristic must be a prime power, not {N}")
        if modulus is None:
            modulus = [int(c) for c in GF(p**s, "a").modulus()] if s > 1 else [-1, 1]
        given = modulus.list() if isinstance(modulus, Polynomial) else modulus
        if parent(given[-1] if isinstance(given, list) and given else 0) is GF(p):
            given = [int(c) for c in given]
        coefficients = tuple(_residues("modulus", N, given))
        if len(coefficients) != s + 1 or coefficients[-1] != 1:
            raise ValueError(f"modulus must be monic of degree {s}, not {brief(modulus)}")
        if not GF(p)["x"](list(coefficients)).is_irreducible():
            raise ValueError(f"modulus must be irreducible modulo {p}, not {brief(modulus)}")
        return UniqueRepresentation.__classcall__(
            cls, int(N), s, normalize_names(1, names), coefficients
        )

    def __init__(
        self,
        characteristic: int,
        degree: int,
        names: SageElement = "a",
        modulus: SagePolynomial = None,
    ):
        """
        Set up the ring.

        EXAMPLES::

            sage: TestSuite(GaloisRing(4, 2)).run()
        """
        self._characteristic, self._degree = characteristic, degree
        self._prime, self._depth = map(int, Integer(characteristic).is_prime_power(get_data=True))
        self._modulus = ZZ[names[0]](list(modulus))
        self._key = characteristic, degree, names, tuple(modulus)
        self._packing = Packing(characteristic, modulus)
        category = (Fields() if self._depth == 1 else CommutativeRings()).Finite().Enumerated()
        Ring.__init__(self, Zmod(characteristic), names=names, category=category)
        field = self.residue_field()
        field.register_conversion(SetMorphism(Hom(self, field, Rings()), GaloisRingElement.residue))
        serve(GaloisRing)

    def __reduce__(self) -> Reduction:
        """
        Store the parameters, with the modulus.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: loads(dumps(R)) is R
            True
        """
        return reduction(
            GaloisRing,
            characteristic=self._characteristic,
            degree=self._degree,
            names=self.variable_name(),
            modulus=[int(c) for c in self._modulus],
        )

    def __eq__(self, other: object) -> bool:
        """
        Compare the parameters. Equal rings are one object, unless they are quotients of two rings.

        EXAMPLES::

            sage: GaloisRing(4, 2) == GaloisRing(8, 2).quotient(4) != GaloisRing(4, 2, "b")
            True
        """
        return isinstance(other, GaloisRing) and self._key == other._key

    def __ne__(self, other: object) -> bool:
        """
        Return the opposite of ``==``.

        EXAMPLES::

            sage: GaloisRing(4, 2) != GaloisRing(8, 2)
            True
        """
        return not self == other

    def __hash__(self) -> int:
        """
        Hash the parameters.

        EXAMPLES::

            sage: len({GaloisRing(N, 2).quotient(7) for N in (49, 343)})
            1
        """
        return hash(self._key)

    def _repr_(self) -> str:
        """
        Describe the ring.

        EXAMPLES::

            sage: GaloisRing(9, 2)
            Galois Ring GR(9, 2) in a
        """
        return f"Galois Ring GR({self._characteristic}, {self._degree}) in {self.variable_name()}"

    def _latex_(self) -> str:
        r"""
        Typeset the ring.

        EXAMPLES::

            sage: latex(GaloisRing(9, 2))
            \mathrm{GR}(9, 2)
        """
        return rf"\mathrm{{GR}}({self._characteristic}, {self._degree})"

    def _element(self, packed: Integer) -> SageElement:
        """
        Return the element with these packed coefficients.

        EXAMPLES::

            sage: R = GaloisRing(4, 2); R._element(R._packing.pack([1, 3]))
            3*a + 1
        """
        x = CommutativeRingElement.__new__(self.element_class)
        CommutativeRingElement.__init__(x, self)
        x._packed = packed
        return x

    def _reduced(self, coefficients: Iterable[int]) -> SageElement:
        """
        Return the element with at most `s` integer coefficients.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R._reduced([-1])
            8
        """
        return self._element(
            self._packing.pack([int(c) % self._characteristic for c in coefficients])
        )

    def _element_constructor_(self, x: SageElement) -> SageElement:
        """
        Convert a constant, a polynomial, a list of coefficients, or an element of a related ring.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R([0, 0, 1]), R(1 / 2)
            (7*a + 7, 5)
        """
        if isinstance(x, Rational) and not is_integer(x):
            return self(x.numerator()) / self(x.denominator())
        if isinstance(x, GaloisRingElement):
            return self._image_of(x)
        if isinstance(x, PolynomialQuotientRingElement):
            modulus = x.parent().modulus()
            if self(modulus) or modulus.degree() != self._degree:
                raise TypeError(
                    f"{brief(x)} does not convert: its modulus is {modulus}, not {self.modulus()}"
                )
            x = x.list()
        elif isinstance(x, Polynomial):
            if x.base_ring() is self and x.degree() < 1:
                return x[0]
            x = x.list()
        elif parent(x) is self.residue_field() and self._characteristic == self._prime:
            x = digits(x)
        coefficients = _residues("x", self._characteristic, x if is_sequence(x) else [x])
        polynomial = self._modulus.parent()(coefficients)
        return self._reduced((polynomial % self._modulus).list())

    @cached_method
    def _root_of(self, other: SageRing) -> SageElement:
        """
        Return the image of the generator of a ring that embeds in this one, once it is reduced.

        Its residue is the image under the embedding of the residue fields.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: GaloisRing(8, 4, "b")._root_of(R)
            6*b^3 + 7*b^2 + b + 4
        """
        small, big = other.residue_field(), self.residue_field()
        f = self._polynomial_ring("x")([int(c) for c in other._modulus])
        if other._degree == 1:
            return -f[0]
        return lift_root(
            f,
            self.gen()
            if not f(self.gen()).residue() and small.degree() == big.degree()
            else self.lift(Embedding(small, big).image),
        )

    def _image_of(self, x: SageElement) -> SageElement:
        """
        Convert an element of a ring with as high a characteristic, whose degree divides this one's.

        An element of a quotient of this ring is lifted.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: GaloisRing(4, 2)._image_of(7*a)
            3*a
        """
        other = x.parent()
        if other._cover is self:
            return other._lift_to_cover(x)
        if other._characteristic % self._characteristic or (
            self._degree % other._degree and any(x._coefficients[1:])
        ):
            raise TypeError(
                f"{brief(x)} does not convert: there is no homomorphism from {other} to {self}"
            )
        if not any(x._coefficients[1:]):
            return self._reduced(x._coefficients[:1])
        return x._im_gens_(self, [self._root_of(other)])

    def _is_valid_homomorphism_(
        self, codomain: SageRing, im_gens: SageElement, base_map: SageMap = None
    ) -> bool:
        """
        Return whether the characteristic vanishes in the codomain, and the image is a root of the modulus.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: R.hom([a + 2])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: relations do not all (canonically) map to 0 under map determined by images of generators
        """
        return not codomain(self._characteristic) and not self._modulus(im_gens[0])

    def _power(self, exponent: SageNumber) -> SageElement:
        """
        Return a power of `p`. The exponent may be infinite.

        EXAMPLES::

            sage: [GaloisRing(8, 2)._power(e) for e in (2, Infinity)]
            [4, 0]
        """
        return self._reduced([self._prime ** int(min(exponent, self._depth))])

    @cached_method
    def _polynomial_ring(self, name: str) -> SageRing:
        """
        Return the ring of dense polynomials in one variable.

        EXAMPLES::

            sage: R = GaloisRing(8, 2); R._polynomial_ring("y") is PolynomialRing(R, "y")
            True
        """
        if self.is_field():
            return PolynomialRing_field(self, name, element_class=GaloisFieldPolynomial)
        return GaloisPolynomialRing(self, name, element_class=GaloisPolynomial)

    def _roots_univariate_polynomial(
        self,
        f: SagePolynomial,
        ring: SageRing = None,
        multiplicities: bool = True,
        algorithm: object = None,
    ) -> SageElement:
        """
        Return the roots, for ``f.roots()``. A multiplicity is the highest power of `x - a` that divides ``f``.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: x = polygen(R)
            sage: ((x - a)*(x - 1)).roots(), (x^2 - 1).roots(multiplicities=False)
            ([(1, 1), (a, 1)], [1, 3, 5, 7, 4*a + 1, 4*a + 3, 4*a + 5, 4*a + 7])
        """
        if ring is not None and ring is not self:
            return f.change_ring(ring).roots(multiplicities=multiplicities)
        if not multiplicities:
            return all_roots(f)
        if not f:
            raise ArithmeticError("the roots of 0 have no multiplicities")
        x, slope = f.parent().gen(), f.derivative()
        return [(a, Integer(1) if slope(a) else f(x + a).valuation()) for a in all_roots(f)]

    def _factor_univariate_polynomial(self, f: SagePolynomial, **options: object) -> SageElement:
        """
        Return the factors, for ``f.factor()``. The residue must be square-free.

        EXAMPLES::

            sage: (polygen(GaloisRing(4, 1))^7 - 1).factor()
            (x + 3) * (x^3 + 2*x^2 + x + 3) * (x^3 + 3*x^2 + 2*x + 3)
        """
        return factorization(f)

    def _matrix_smith_form(
        self,
        M: SageMatrix,
        transformation: bool = True,
        integral: object = None,
        exact: bool = True,
    ) -> SageElement:
        """
        Return the Smith form of a sparse matrix, as that of a dense one.

        EXAMPLES::

            sage: matrix(GaloisRing(8, 2), [[4, 6]], sparse=True).smith_form(transformation=False)
            [2 0]
        """
        return GaloisRingMatrix.smith_form(
            MatrixSpace(self, *M.dimensions(), implementation=GaloisRingMatrix)(M.list()),
            transformation,
        )

    def _coerce_map_from_(self, other: SageElement) -> bool:
        r"""
        Accept what coerces to `\mathbb{Z}/p^r`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.has_coerce_map_from(ZZ)
            True
        """
        return other is self.base_ring() or other is ZZ or other is int

    def __iter__(self) -> Iterator[SageElement]:
        """
        Iterate over the elements.

        EXAMPLES::

            sage: list(GaloisRing(4, 1))
            [0, 1, 2, 3]
        """
        for i in range(self.cardinality()):
            yield self._reduced(Integer(i).digits(self._characteristic))

    def __len__(self) -> int:
        """
        Return the number of elements, if they can be listed.

        EXAMPLES::

            sage: len(GaloisRing(4, 2))
            16
        """
        require("symbols", self.cardinality(), "listing the ring")
        return int(self.cardinality())

    def list(self) -> SageElement:
        """
        Return the elements.

        EXAMPLES::

            sage: GaloisRing(4, 40).list()
            Traceback (most recent call last):
            ...
            sage_codes.common.limits.LimitError: listing the ring takes about 2^80 symbols, above the limit of 16777216; lift it with set_limits(symbols=...)
        """
        return [*self]

    def _an_element_(self) -> SageElement:
        """
        Return the generator.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.an_element()
            a
        """
        return self.gen()

    def some_elements(self) -> SageElement:
        """
        Return some units and some zero divisors.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.some_elements()
            [0, 1, a, 3*a, 7*a + 4]
        """
        a = self.gen()
        return [self(0), self(1), a, self._prime * a, a**2 - self._prime]

    def characteristic(self) -> Integer:
        """
        Return `p^r`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.characteristic()
            9
        """
        return Integer(self._characteristic)

    def degree(self) -> Integer:
        """
        Return the degree `s` of the residue field.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.degree()
            2
        """
        return Integer(self._degree)

    absolute_degree = degree

    def cardinality(self) -> Integer:
        """
        Return `p^{rs}`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.cardinality()
            81
        """
        return self.characteristic() ** self._degree

    order = cardinality

    def modulus(self) -> SagePolynomial:
        r"""
        Return the defining polynomial, over `\mathbb{Z}/p^r`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.modulus()
            x^2 + 2*x + 2
        """
        return self.base_ring()["x"](self._modulus.list())

    def ngens(self) -> int:
        """
        Return 1.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.ngens()
            1
        """
        return 1

    def gen(self, i: int = 0) -> SageElement:
        """
        Return the class of `x`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.gen()
            a
        """
        if i:
            raise IndexError(f"i must be 0, not {i}")
        return self([0, 1])

    def gens(self) -> tuple[SageElement, ...]:
        """
        Return the generator, in a tuple.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.gens()
            (a,)
        """
        return (self.gen(),)

    def is_commutative(self) -> bool:
        """
        Return ``True``.

        EXAMPLES::

            sage: GaloisRing(8, 2).is_commutative()
            True
        """
        return True

    def is_field(self, proof: bool = True) -> bool:
        """
        Return whether `r = 1`.

        EXAMPLES::

            sage: GaloisRing(9, 2).is_field(), GaloisRing(3, 2).is_integral_domain()
            (False, True)
        """
        return self._characteristic == self._prime

    is_integral_domain = is_field

    def krull_dimension(self) -> Integer:
        """
        Return 0.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.krull_dimension()
            0
        """
        return Integer(0)

    def random_element(self) -> SageElement:
        """
        Return a uniformly random element.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.random_element() in R
            True
        """
        return self._reduced([randrange(self._characteristic) for _ in range(self._degree)])

    @cached_method
    def residue_field(self) -> SageField:
        """
        Return the quotient by `p`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.residue_field()
            Finite Field in a of size 3^2
        """
        if self._degree == 1:
            return GF(self._prime)
        modulus = GF(self._prime)["x"](self._modulus.list())
        return GF(self._prime**self._degree, self.variable_name(), modulus=modulus)

    def lift(self, x: SageElement = None) -> SageElement:
        """
        Return the element with residue ``x`` and coefficients below `p`.

        A quotient also lifts its own elements to its cover, and without ``x`` returns that map.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.lift(-a.residue())
            2*a
        """
        if x is None:
            return self.lifting_map()
        if self._cover is not None and parent(x) == self:
            return self._lift_to_cover(x)
        return self._reduced(digits(symbol("x", self.residue_field(), x)))

    def teichmuller(self, x: SageElement) -> SageElement:
        """
        Return the root of `X^{p^s} - X` with the residue ``x``, or with that of ``x``.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R.teichmuller(2), R.teichmuller(a)^8
            (8, 1)
        """
        root = (
            self(x)
            if parent(x) is self or self.base_ring().has_coerce_map_from(parent(x))
            else self.lift(x)
        )
        if not root.is_unit():
            return self.zero()
        q = self._prime**self._degree
        step = self._reduced(
            [pow(1 - q, -1, self._characteristic)]
        )  # the slope at the root is q - 1
        while error := root**q - root:
            root += step * error
        return root

    def teichmuller_set(self) -> SageElement:
        """
        Return 0 and the powers of a primitive root of `X^{p^s - 1} - 1`.

        EXAMPLES::

            sage: GaloisRing(4, 2).teichmuller_set()
            [0, 1, a, 3*a + 3]
        """
        field = self.residue_field()
        require("symbols", field.order(), "the Teichmueller set")
        root, result = self.teichmuller_generator(), [self(0), self(1)]
        while len(result) < field.order():
            result.append(result[-1] * root)
        return result

    @cached_method
    def teichmuller_generator(self) -> SageElement:
        """
        Return an element of order `p^s - 1`. The ring's own generator need not be one.

        EXAMPLES::

            sage: R.<a> = GaloisRing(4, 3)
            sage: R.teichmuller_generator(), a.multiplicative_order()
            (a + 2, 14)
        """
        return self.teichmuller(self.residue_field().multiplicative_generator())

    def multiplicative_generator(self) -> SageElement:
        """
        Return a generator of the units, if this ring is a field.

        EXAMPLES::

            sage: GaloisRing(3, 2).multiplicative_generator().multiplicative_order()
            8
        """
        if not self.is_field():
            raise ValueError(f"{self} is no field; see teichmuller_generator()")
        return self.teichmuller_generator()

    def prime(self) -> Integer:
        """
        Return `p`.

        EXAMPLES::

            sage: GaloisRing(8, 2).prime()
            2
        """
        return Integer(self._prime)

    def precision_cap(self) -> Integer:
        """
        Return `r`, the number of digits in base `p` that a coefficient has.

        EXAMPLES::

            sage: GaloisRing(8, 2).precision_cap()
            3
        """
        return Integer(self._depth)

    def uniformizer(self) -> SageElement:
        """
        Return `p` as an element. It generates the maximal ideal.

        EXAMPLES::

            sage: GaloisRing(8, 2).uniformizer()
            2
        """
        return self._power(1)

    def frobenius_endomorphism(self, k: int = 1, *, n: int | None = None) -> SageMap:
        """
        Return the ``k``-th power of the automorphism that raises residues to the power `p`.

        ``n`` is another name for ``k``, the one that Sage's rings use.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: S.<X> = OrePolynomialRing(R, R.frobenius_endomorphism())
            sage: X * a
            (7*a + 7)*X
        """
        if not is_integer(k := k if n is None else n):
            raise TypeError(f"k must be an integer, not {brief(k)}")
        return self._frobenius(int(k) % self._degree)

    @cached_method
    def _frobenius(self, k: int) -> SageMap:
        """
        Return the one map for a power from 0 to `s - 1`.

        EXAMPLES::

            sage: GaloisRing(8, 2)._frobenius(1).order()
            2
        """
        return Hom(self, self).__make_element_class__(GaloisRingFrobenius)(self, k)

    def extension(
        self,
        degree: SageElement = None,
        name: str | None = None,
        names: SageElement = None,
        map: bool = False,
        *,
        poly: SagePolynomial = None,
        **options: object,
    ) -> SageRing:
        """
        Return the Galois ring of the same characteristic that has this degree over this one.

        Elements convert into it, by the embedding that lifts Sage's usual one of the residue fields.

        INPUT:

        - ``degree`` -- a positive integer. A polynomial gives Sage's quotient by it instead
        - ``name`` or ``names`` -- the name of the generator; by default ``z`` with the degree over the prime ring
        - ``map`` -- whether to return the embedding too
        - ``poly``, ``options`` -- the polynomial and the options of Sage's own method, which must be ``None``

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: S.<b> = R.extension(2); S
            Galois Ring GR(8, 4) in b
            sage: S(a)^2 + S(a) + 1
            0
        """
        name, degree = names or name, degree if poly is None else poly
        if prescribed := [key for key, value in options.items() if value not in (None, [None])]:
            raise NotImplementedError(f"an extension cannot have a prescribed {prescribed[0]}")
        if hasattr(degree, "polynomial") and not isinstance(degree, Polynomial):
            degree = degree.polynomial(self)  # a symbolic expression
        if isinstance(degree, Polynomial):
            ring = PolynomialRing(self, name or degree.variable_name())
            larger = ring.quotient(ring(degree.list()), ring.variable_name())
        else:
            s = self._degree * integer("degree", degree, 1)
            larger = (
                self
                if s == self._degree and not name
                else GaloisRing(self._characteristic, s, name or f"z{s}")
            )
        return (larger, self.hom([larger(self.gen())], larger)) if map else larger

    def ideal(
        self, *generators: SageElement, coerce: bool = True, **options: object
    ) -> SageElement:
        """
        Return the ideal of some elements, or of a list of them. A power of `p` generates it.

        The options of Sage's method, such as ``coerce`` and ``side``, make no difference.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: R.ideal(4, 6*a)
            Principal ideal (2) of Galois Ring GR(8, 2) in a
        """
        if len(generators) == 1 and isinstance(generators[0], Ideal_generic):
            generators = generators[0].gens()
        elif len(generators) == 1 and isinstance(generators[0], (list, tuple)):
            generators = tuple(generators[0])
        level = min((self(x).valuation() for x in generators), default=self._depth)
        return GaloisRingIdeal(self, [self._power(level)])

    def _ideal_class_(self, n: int = 0) -> type:
        """
        Return the class of the ideals that Sage's own methods make.

        EXAMPLES::

            sage: R = GaloisRing(8, 2)
            sage: R.principal_ideal(6).cardinality(), R.unit_ideal().cardinality()  # indirect doctest
            (16, 64)
        """
        return GaloisRingIdeal

    def maximal_ideal(self) -> SageElement:
        """
        Return the ideal of `p`. Its elements are the zero divisors, and the nilpotent elements.

        EXAMPLES::

            sage: GaloisRing(8, 2).maximal_ideal()
            Principal ideal (2) of Galois Ring GR(8, 2) in a
        """
        return self.ideal(self._prime)

    nilradical = maximal_ideal

    def quotient(
        self,
        ideal: SageElement = None,
        names: SageElement = None,
        *,
        I: SageElement = None,  # noqa: E741
        **options: object,
    ) -> SageRing:
        """
        Return the quotient: a Galois ring of lower characteristic, to which the elements convert.

        INPUT:

        - ``ideal`` or ``I`` -- an ideal, or what generates it
        - ``names`` -- the name of the generator; by default the same
        - ``options`` -- those of Sage's method, which make no difference

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3)
            sage: Q = R.quotient(4 * a); Q, Q(5 * a), Q.cover_ring()
            (Galois Ring GR(4, 3) in a, a, Galois Ring GR(8, 3) in a)
        """
        if (ideal is None) == (I is None):
            raise TypeError("quotient takes one ideal")
        N = int(self.ideal(I if ideal is None else ideal).gen()) or self._characteristic
        if N == 1:
            return Zmod(1)
        return self._quotient(N, normalize_names(1, names or self.variable_name()))

    @cached_method
    def _quotient(self, N: int, names: tuple[str]) -> SageRing:
        """
        Return the ring of characteristic ``N`` below this one, and make this one its cover.

        The constructor's ring can have only one cover. Any other cover gets a ring that equals it.

        EXAMPLES::

            sage: P, Q = (GaloisRing(N, 2).quotient(5) for N in (25, 125))  # indirect doctest
            sage: P == Q == GaloisRing(5, 2), P.cover_ring().order(), Q.cover_ring().order()
            (True, 625, 15625)
        """
        ring = GaloisRing(N, self._degree, names, self._modulus)
        if ring == self:
            return self
        if ring._cover is not None:
            ring = typecall(GaloisRing, N, self._degree, names, ring._key[-1])
        ring._cover = self
        return ring

    quo = quotient_ring = quotient

    def _pseudo_fraction_field(self) -> SageRing:
        """
        Return this ring, in which quotients lie. Sage 9.5 asks for it to divide by a scalar.

        EXAMPLES::

            sage: R = GaloisRing(8, 2); vector(R, [1, 2]) / R(3)  # indirect doctest
            (3, 6)
        """
        return self

    def fraction_field(self) -> SageRing:
        """
        Return this ring if it is a field. Otherwise it has zero divisors.

        EXAMPLES::

            sage: GaloisRing(2, 2).fraction_field()
            Galois Ring GR(2, 2) in a
        """
        if not self.is_field():
            raise TypeError(f"{self} is not an integral domain")
        return self
