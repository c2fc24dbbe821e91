"""The other weights of a code over a commutative ring, and the Gray map."""

from dataclasses import dataclass
from functools import cached_property

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.limits import require
from sage_codes.common.types import SagePolynomial, SageVector, WordLike
from sage_codes.engines.rings.chain_rings import gray_images
from sage_codes.linear.ring_structure import BaseRingCode
from sage_codes.measuring.distance import DistanceSearch
from sage_codes.measuring.ring_words import EuclideanWords, WeighedRingWords
from sage_codes.measuring.tasks import Runner
from sage_codes.measuring.weights import weight_counts, weight_distribution
from sage_codes.measuring.words import Words
from sage_codes.metrics.symbolwise import LeeWeight, LevelWeight
from sage_codes.spaces.rings import require_integers


@dataclass
class _Reweighed:
    """A code's words under its Euclidean weight or its composition. Workers get it as they would the code."""

    code: BaseRingCode
    euclidean: bool

    def __reduce__(self) -> tuple[type, tuple[BaseRingCode, bool]]:
        """
        Store no words.

        EXAMPLES::

            sage: from sage_codes.linear.ring_weights import _Reweighed
            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); loads(dumps(_Reweighed(C, True))).code == C
            True
        """
        return _Reweighed, (self.code, self.euclidean)

    @cached_property
    def _words_(self) -> Words:
        """
        The words, with a value for each class of symbols. Up to `N = 4` the signs are all the units.

        EXAMPLES::

            sage: from sage_codes.linear.ring_weights import _Reweighed
            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); _Reweighed(C, True)._words_.metric.largest, _Reweighed(C, False)._words_.metric.largest
            (16, 20)
        """
        A, n = self.code._arrays, self.code._n
        signs = A.order == A.characteristic > 4
        classes = A.order // 2 if signs else A.entries.depth
        size = 32 * classes if self.euclidean else classes**2 * n.bit_length() // 64
        require("symbols", size, "listing the classes of symbols")
        values = [(c + 1) ** 2 if self.euclidean else (n + 1) ** c for c in range(classes)]
        return (EuclideanWords if self.euclidean else WeighedRingWords)(
            self.code._span_.form, (LeeWeight if signs else LevelWeight)(A, n, values)
        )


class WeighedCode(BaseRingCode):
    """The part of a code over a commutative ring that weighs its words."""

    def dual_weight_enumerator(self, names: object = "x, y") -> SagePolynomial:
        """
        Return the weight enumerator of the dual code.

        It comes from MacWilliams' identity where that is cheaper and holds, and otherwise from the words of the dual.

        INPUT:

        - ``names`` -- the names of the two variables

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1]), "Lee").dual_weight_enumerator()
            x^4 + 2*x^2*y^2 + y^4
        """
        return self.dual_code().weight_enumerator(names)

    def euclidean_weight_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        r"""
        Return the number of codewords of each Euclidean weight: the sum of the squares of the Lee weights.

        The ring must be `\mathbb{Z}/N`. The code's own metric makes no difference.

        INPUT:

        - ``executor``, ``progress`` -- as for ``weight_distribution``

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.euclidean_weight_distribution()[::4]
            [1, 8, 6, 0, 1]
        """
        require_integers(self._arrays, "the Euclidean weight")
        return weight_distribution(_Reweighed(self, True), executor, progress)

    def minimum_euclidean_weight(
        self, *, executor: object = None, progress: bool | None = None
    ) -> Integer:
        r"""
        Return the least Euclidean weight of a nonzero codeword: the sum of the squares of the Lee weights of its symbols.

        The ring must be `\mathbb{Z}/N`. The code's own metric makes no difference. As for the minimum distance, the zero code gets one
        more than the largest weight of a word.

        INPUT:

        - ``executor`` -- a ``concurrent.futures`` executor or a Dask client, for a long search
        - ``progress`` -- whether a long search shows a bar; by default in terminals and notebooks

        ALGORITHM:

        The search for the minimum distance, with these weights. It stops sooner if they share a divisor, as those of a self-orthogonal code do.

        EXAMPLES:

        A Type II code of length `n` over `\mathbb{Z}/4` is extremal if this weight is `8 \lfloor n/24 \rfloor + 8`. The lifted Golay code is::

            sage: X = polygen(Zmod(4))
            sage: g = X^11 + 2*X^10 + 3*X^9 + 3*X^7 + 3*X^6 + 3*X^5 + 2*X^4 + X + 3
            sage: CyclicRingCode(g, 23).extended_code().minimum_euclidean_weight()
            16
        """
        require_integers(self._arrays, "the Euclidean weight")
        code = _Reweighed(self, True)
        runner = Runner(code, executor, progress)
        if not self.dimension():
            return Integer(self._n * (self._arrays.order // 2) ** 2 + 1)
        search = DistanceSearch(code, 1)
        search.run(runner, needs_word=False)
        return Integer(search.lower)

    def symmetrized_weight_enumerator(
        self, names: object = "x", *, executor: object = None, progress: bool | None = None
    ) -> SagePolynomial:
        r"""
        Return the sum over the codewords of the product of a variable for each symbol.

        Over `\mathbb{Z}/N` the variable `x_c` stands for `\pm c`. Over any other ring, `x_0` stands for 0, and
        `x_{i + 1}` for the units times `p^i`. Over `\mathbb{Z}/4` the two agree.

        INPUT:

        - ``names`` -- the names of the variables, or their common stem
        - ``executor``, ``progress`` -- as for ``weight_distribution``

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.symmetrized_weight_enumerator()
            x0^4 + 8*x1^4 + 6*x0^2*x2^2 + x2^4
        """
        A, n, terms = self._arrays, self._n, {}
        classes = A.order // 2 if A.order == A.characteristic else A.entries.depth
        for key, count in weight_counts(_Reweighed(self, False), executor, progress).items():
            symbols = Integer(key).digits(n + 1, padto=classes)
            terms[n - sum(symbols), *symbols] = count
        return PolynomialRing(ZZ, classes + 1, names)(terms)

    def gray_map(self, word: WordLike) -> SageVector:
        r"""
        Return the image of a word over the residue field, in which homogeneous distances become Hamming's.

        The ring must be a chain ring. Each symbol becomes `q^{r - 1}`: the values of the affine function whose
        coefficients are its Teichmueller digits, the last as the constant term. Over `\mathbb{Z}/4` the symbols 0, 1, 2
        and 3 become 00, 01, 11 and 10.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.gray_map([0, 1, 2, 3])
            (0, 0, 0, 1, 1, 1, 1, 0)
        """
        ring = self._chain_ring("the Gray map")
        require("symbols", self._n * ring.order // ring.field.order, "the Gray image")
        image = gray_images(ring, self._read(word)[:, 0, 0]).ravel()
        return self._space_.write(image, word_space(ring.field.field, len(image)), ring.field)
