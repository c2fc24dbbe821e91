"""The metrics of a code over a commutative ring, its other weights, and the Gray map."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_codes.algebra.word_spaces import word_space
from sage_codes.alphabets.rings import RingArithmetic
from sage_codes.common.arguments import brief
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SagePolynomial, SageVector, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.rings.chain_rings import gray_images
from sage_codes.framework.channels import MetricErrorChannel
from sage_codes.framework.erasures import PositionErasures
from sage_codes.framework.interfaces import Counts
from sage_codes.measuring.modules import Module, WeighedModule
from sage_codes.measuring.weights import enumerator, weight_counts, weight_distribution
from sage_codes.measuring.words import Words
from sage_codes.metrics.nrt import NRTMetric
from sage_codes.metrics.ring_metrics import HomogeneousMetric, LeeMetric
from sage_codes.metrics.symbolwise import LeeWeight, LevelWeight, SymbolWeight
from sage_codes.modules.structure import RingModule


def _require_integers(A: RingArithmetic, task: str) -> None:
    r"""
    Refuse a ring that is no `\mathbb{Z}/N`.

    EXAMPLES::

        sage: LinearRingCode(matrix(GaloisRing(4, 2), [1, 2]), "Lee")  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: the Lee metric needs the integers modulo N, not Galois Ring GR(4, 2) in a; a chain ring has the homogeneous metric
    """
    if A.order != A.characteristic:
        raise ValueError(
            f"{task} needs the integers modulo N, not {A.entries.ring}; a chain ring has the homogeneous metric"
        )


def ring_metric(name: str, A: RingArithmetic, n: int) -> NRTMetric | LeeMetric | HomogeneousMetric:
    """
    Return the metric with this name on words of length `n`, or refuse one that the ring lacks.

    EXAMPLES::

        sage: LinearRingCode(matrix(Zmod(12), [1, 2]), "homogeneous")  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: the homogeneous metric needs a chain ring, such as Z/p^r, not Ring of integers modulo 12; that has the Lee metric
    """
    if not isinstance(name, str) or name not in ("Hamming", "Lee", "homogeneous"):
        raise ValueError(f"metric must be 'Hamming', 'Lee' or 'homogeneous', not {brief(name)}")
    if name == "Hamming":
        return NRTMetric(A, n)
    if name == "Lee":
        _require_integers(A, "the Lee metric")
        return LeeMetric(A, n) if A.order > 4 else HomogeneousMetric(A, n)
    if not A.entries.depth:
        raise ValueError(
            f"the homogeneous metric needs a chain ring, such as Z/p^r, not {A.entries.ring}; that has the Lee metric"
        )
    return HomogeneousMetric(A, n)


class _SymbolErasures(PositionErasures):
    """Erased positions, where the error on the others has a Lee or homogeneous weight."""

    def transmit(
        self, rng: np.random.Generator, word: Array, weight: int, counts: Counts
    ) -> tuple[Array, SageVector]:
        """
        Set some symbols to zero, and add an error to the others.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee")
            sage: y, erased = C.error_erasure_channel(4, 2)(C.zero()); sorted(y), sorted(erased)  # indirect doctest
            ([0, 0, 2, 2], [0, 0, 1, 1])
        """
        C, A = self.code, cast(RingArithmetic, self.code._arrays)
        erased, received = rng.permutation(C._n) < cast(int, counts), A.zeros((C._n,))
        metric = cast(
            LeeMetric | HomogeneousMetric, ring_metric(C.metric(), A, int((~erased).sum()))
        )
        if not metric.has_weight(weight):
            raise ValueError(
                f"no error has the {C.metric()} weight {weight} beside {counts} erasures"
            )
        received[~erased] = (
            A.add(word[~erased], metric.errors(rng, 1, weight)[0]) if weight else word[~erased]
        )
        return received, self.space()(erased.astype(int).tolist())


@dataclass
class _Reweighed:
    """A code's words under its Euclidean weight or its composition. Workers get it as they would the code."""

    code: RingModule
    euclidean: bool

    def __reduce__(self) -> tuple[type, tuple[RingModule, bool]]:
        """
        Store no words.

        EXAMPLES::

            sage: from sage_codes.modules.weighing import _Reweighed
            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); loads(dumps(_Reweighed(C, True))).code == C
            True
        """
        return _Reweighed, (self.code, self.euclidean)

    @cached_property
    def _words(self) -> Words:
        """
        The words, with a value for each class of symbols. Up to `N = 4` the signs are all the units.

        EXAMPLES::

            sage: from sage_codes.modules.weighing import _Reweighed
            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); _Reweighed(C, True)._words.metric.largest, _Reweighed(C, False)._words.metric.largest
            (16, 20)
        """
        A, n = self.code._arrays, self.code._n
        signs = A.order == A.characteristic > 4
        classes = A.order // 2 if signs else A.entries.depth
        require("symbols", classes**2 * n.bit_length() // 64, "listing the classes of symbols")
        values = [(c + 1) ** 2 if self.euclidean else (n + 1) ** c for c in range(classes)]
        return WeighedModule(self.code._span, (LeeWeight if signs else LevelWeight)(A, n, values))


class WeighedCode(RingModule):
    """The part of a code over a commutative ring that weighs its words."""

    @per_backend
    def _measure(self) -> NRTMetric | LeeMetric | HomogeneousMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._measure.largest
            8
        """
        return ring_metric(self.metric(), self._arrays, self._n)

    @property
    def _erasures(self) -> PositionErasures:
        """
        Erased positions.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._erasures.counts(2)
            2
        """
        return (PositionErasures if self.metric() == "Hamming" else _SymbolErasures)(self)

    @per_backend
    def _words(self) -> Words:
        """
        The words, as the measurements see them.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._words.walked
            15
        """
        metric = self._measure
        return (WeighedModule if isinstance(metric, SymbolWeight) else Module)(self._span, metric)

    def error_channel(self, weight: int) -> MetricErrorChannel:
        """
        Return the channel that adds a uniformly random error of exactly this weight.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(9), [1, 2]), "homogeneous").error_channel(1)
            Traceback (most recent call last):
            ...
            ValueError: no word has the homogeneous weight 1: a symbol weighs 2 or 3
        """
        channel = super().error_channel(weight)
        if isinstance(self._measure, HomogeneousMetric):
            self._measure.require_weight(channel._weight)
        return channel

    def weight_enumerator(self, names: object = "x, y") -> SagePolynomial:
        r"""
        Return `\sum_w A_w x^w y^{m - w}` in the code's metric, where `m` is the largest weight of any word.

        INPUT:

        - ``names`` -- the names of the two variables

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.weight_enumerator()
            x^8 + 14*x^4*y^4 + y^8
        """
        return enumerator(self.weight_distribution(), names)

    def dual_weight_enumerator(self, names: object = "x, y") -> SagePolynomial:
        """
        Return the same for the dual.

        It comes from MacWilliams' identity where that is cheaper and holds, and otherwise from the words of the dual.

        INPUT:

        - ``names`` -- the names of the two variables

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1]), "Lee").dual_weight_enumerator()
            x^4 + 2*x^2*y^2 + y^4
        """
        if not len(self._checks):
            return enumerator([Integer(1)] + [Integer(0)] * self._measure.largest, names)
        return enumerator(self.dual_code().weight_distribution(), names)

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
        _require_integers(self._arrays, "the Euclidean weight")
        return weight_distribution(_Reweighed(self, True), executor, progress)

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
        return self._write(image, word_space(ring.field.field, len(image)), ring.field)
