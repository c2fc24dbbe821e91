"""Codes that are vector spaces over their alphabet."""

from typing import Any

from sage.categories.modules import Modules
from sage.coding.linear_code_no_metric import (
    AbstractLinearCodeNoMetric,
    LinearCodeSystematicEncoder,
)

from sage_codes.algebra.fields import dense_matrix
from sage_codes.common.limits import require
from sage_codes.engines.arithmetic import Array
from sage_codes.framework.code import ENCODERS, EvaluationCode

LINEAR_ENCODERS = {**ENCODERS, "Systematic": LinearCodeSystematicEncoder}


class LinearEvaluationCode(EvaluationCode, AbstractLinearCodeNoMetric):
    """
    A linear code in any metric.

    Sage's own constructor is not called: it declares every code finite, and registers
    decoders that assume the Hamming metric.
    """

    _registered_encoders = LINEAR_ENCODERS

    def __init__(self, field: Any, length: int, decoder: str, metric: str):
        """
        Set up the parent.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.base_field(), C.is_finite()
            (Finite Field of size 7, True)
        """
        category = Modules(field).FiniteDimensional()
        category = category.Finite() if field.is_finite() else category.Infinite()
        self._alphabet = field
        EvaluationCode.__init__(self, field, length, decoder, metric, category)

    def _matrix(self, rows: Array) -> Any:
        """
        Return the immutable Sage matrix of an array.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._matrix(C._arrays.identity(2))
            [1 0]
            [0 1]
        """
        result = dense_matrix(self._alphabet, len(rows), rows.shape[1], self._arrays.elements(rows))
        result.set_immutable()
        return result

    def _generator_matrix(self) -> Any:
        """
        Return the matrix whose rows encode the unit vectors.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._generator_matrix()
            [1 0 1 0 1 0 1 0]
            [1 1 2 1 3 1 4 1]
            [1 2 4 4 2 6 2 1]
            [1 3 1 5 6 6 1 6]
        """
        require("symbols", self._k * self._n, "the generator matrix")
        return self._matrix(self._encode(self._arrays.identity(self._k)))

    def gens(self) -> tuple[Any, ...]:
        """
        Return the rows of the generator matrix.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.gens()[0]
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        return tuple(self.generator_matrix().rows())

    def parity_check_matrix(self) -> Any:
        """
        Return a generator matrix of the dual code.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.parity_check_matrix() * C.generator_matrix().transpose() == 0
            True
        """
        require("symbols", (self._n - self._k) * self._n, "the parity-check matrix")
        if self._k == self._n:
            return self._matrix(self._arrays.zeros((0, self._n)))
        return self.dual_code().generator_matrix()

    def _truncated(self, coefficients: Array) -> tuple[Array, Array]:
        """
        Return the first `k` coefficients of each row, and whether the others are zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._truncated(C._read([1] * 8)[None])[1].tolist()
            [False]
        """
        ok = ~self._arrays.nonzero(coefficients[:, self._k :]).any(axis=1)
        return coefficients[:, : self._k], ok

    def syndrome(self, word: Any) -> Any:
        """
        Return the parity-check matrix times the word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.syndrome([1, 0] * 4)
            (0, 0, 0, 0)
        """
        vector = self._write(self._read(word))
        return self.parity_check_matrix() * vector

    def is_self_orthogonal(self) -> bool:
        """
        Return whether the dot product of any two codewords is zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.is_self_orthogonal()
            False
        """
        G = self.generator_matrix()
        return (G * G.transpose()).is_zero()

    def is_self_dual(self) -> bool:
        """
        Return whether the code and its dual have the same words.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3).is_self_dual()
            True
        """
        return 2 * self._k == self._n and self.is_self_orthogonal()

    def permuted_code(self, p: Any) -> Any:
        """
        Return the code with permuted positions. That needs the Hamming metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.permuted_code(None)
            Traceback (most recent call last):
            ...
            NotImplementedError: a permutation does not keep the NRT metric; for the Hamming metric use LinearCode(C.generator_matrix())
        """
        if self.metric() != "Hamming":
            raise NotImplementedError(
                f"a permutation does not keep the {self.metric()} metric; for the Hamming "
                "metric use LinearCode(C.generator_matrix())"
            )
        return super().permuted_code(p)
