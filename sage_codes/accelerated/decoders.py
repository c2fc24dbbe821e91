"""The decoders of Sage's codes."""

from collections.abc import Iterable, Mapping
from typing import cast

from sage.rings.integer import Integer

from sage_codes.accelerated.base import FastDecoder, FastListDecoder, FastOneWordDecoder
from sage_codes.accelerated.definitions import ALTERNANT
from sage_codes.accelerated.models import alternant_model, model
from sage_codes.common.arguments import integer, is_sequence, sequence
from sage_codes.common.sage_bases import Decoder
from sage_codes.common.storage import stored
from sage_codes.common.types import (
    Parameters,
    SageCode,
    SageElement,
    SageNumber,
    SageSpace,
    SageVector,
)
from sage_codes.families.hrs.beyond import HRSPowerDecoder
from sage_codes.families.hrs.soft import HRSKoetterVardyDecoder
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.erasure import ErasureDecoder
from sage_codes.framework.decoders.recovery import ErasureOnlyDecoder
from sage_codes.linear.derived import Derived
from sage_codes.linear.hamming import LinearHammingCode

_OF_ALTERNANT: dict[str, str | None] = dict.fromkeys(ALTERNANT)  # their default encoders


@stored
class FastGRSDecoder(FastOneWordDecoder):
    """
    Gao's decoder for Sage's generalized Reed-Solomon codes, and their puncturings.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, or a puncturing of one

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastGRSDecoder(C).decode_to_code([0, 1, 2, 3, 4, 0, 0])
        (0, 1, 2, 3, 4, 5, 6)
    """

    _takes_ = "GeneralizedReedSolomonCode"
    _encoders_ = {"GRS": "EvaluationPolynomial", "punctured GRS": None}


@stored
class FastGabidulinDecoder(FastOneWordDecoder):
    """
    Gao's decoder for Sage's Gabidulin codes.

    INPUT:

    - ``code`` -- Sage's ``GabidulinCode``

    EXAMPLES::

        sage: C = codes.GabidulinCode(GF(16, "z"), 4, 2)
        sage: FastGabidulinDecoder(C).decode_to_code([1, 1, 0, 1])
        (0, 0, 0, 0)
    """

    _takes_ = "GabidulinCode"
    _encoders_ = {"Gabidulin": "PolynomialEvaluation"}


@stored
class FastReedMullerDecoder(FastOneWordDecoder):
    """
    Gao's decoder on the lift, which a simulation takes for Sage's larger Reed-Muller codes.

    EXAMPLES::

        sage: from sage_codes.accelerated.decoders import FastReedMullerDecoder
        sage: FastReedMullerDecoder(codes.ReedMullerCode(GF(5), 2, 2)).decoding_radius()
        7
    """

    _takes_ = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders_ = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}


@stored
class FastKimKoppartyDecoder(FastOneWordDecoder):
    """
    The decoder of Kim and Kopparty for Sage's Reed-Muller codes, up to half their distance.

    INPUT:

    - ``code`` -- Sage's ``ReedMullerCode``

    EXAMPLES::

        sage: C = codes.ReedMullerCode(GF(2), 2, 6); c = C.random_element()
        sage: FastKimKoppartyDecoder(C).decode_to_code(channels.StaticErrorRateChannel(C.ambient_space(), 7)(c)) == c
        True
    """

    _takes_ = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders_ = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}
    _algorithm = "KimKopparty"


@stored
class FastGuruswamiSudanDecoder(FastListDecoder):
    """
    The Guruswami-Sudan list decoder for Sage's generalized Reed-Solomon, BCH and Goppa codes.

    A BCH or Goppa code is decoded in the GRS code that gives the best bound on its distance, up to that one's Johnson radius.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, a puncturing of one, or a code that :class:`FastAlternantDecoder` takes
    - ``tau`` -- the radius, below the Johnson radius; by default the largest that the other options
      allow
    - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``
    - ``parameters`` -- the multiplicity and the list size, as Sage's decoder takes them; by default the
      least that reach the radius

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastGuruswamiSudanDecoder(C, tau=3).decode_to_message([0, 1, 2, 3, 0, 0, 0])
        [0, x]
    """

    _takes_ = "GeneralizedReedSolomonCode, or one that FastAlternantDecoder takes"
    _encoders_ = {"GRS": "EvaluationPolynomial", "punctured GRS": None, **_OF_ALTERNANT}
    _algorithm = "GuruswamiSudan"


@stored
class FastKoetterVardyDecoder(FastDecoder):
    r"""
    The soft-decision decoder of Koetter and Vardy, for Sage's generalized Reed-Solomon codes.

    Its input is a `q \times n` matrix of probabilities, whose row `i` belongs to the symbol of number `i`, as in
    :func:`from_integers`. A symbol gets the multiplicity `\lfloor \text{scale} \cdot p \rfloor`. The list has the
    codewords among the roots of the least polynomial with those zeros, and the result of hard decoding.
    The most likely comes first.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, or a puncturing of one
    - ``scale`` -- a positive number; a larger one corrects more, and takes longer
    - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``

    EXAMPLES::

        sage: D = FastKoetterVardyDecoder(codes.GeneralizedReedSolomonCode(list(GF(5)), 2))
        sage: P = [[.55, .55, 0, .55, 1], [.45, 0, 0, 0, 0], [0, .45, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, .45, 0]]
        sage: D.decode_to_message(P)[0]
        x + 1
    """

    _takes_ = "GeneralizedReedSolomonCode"
    _encoders_ = {"GRS": "EvaluationPolynomial", "punctured GRS": None}
    _algorithm = "KoetterVardy"
    _decoder_type = {"soft-decision", "list-decoder"}
    _inner: HRSKoetterVardyDecoder  # type: ignore[assignment]

    def __init__(self, code: SageCode, scale: SageNumber = 4.99, work_limit: SageNumber = None):
        """
        Take the options.

        EXAMPLES::

            sage: FastKoetterVardyDecoder(codes.GeneralizedReedSolomonCode(list(GF(5)), 2), 8.99)
            Fast KoetterVardy soft decoder of scale 8.99 for [5, 2, 4] Reed-Solomon Code over GF(5)
        """
        super().__init__(code, scale=scale, work_limit=work_limit)

    def input_space(self) -> SageSpace:
        """
        Return the space of matrices with a row for each symbol and a column for each position.

        EXAMPLES::

            sage: FastKoetterVardyDecoder(codes.ReedSolomonCode(GF(5), 4, 2)).input_space()
            Full MatrixSpace of 5 by 4 dense matrices over Real Double Field
        """
        return self._inner.input_space()

    def decode_multiplicities(
        self, multiplicities: Iterable[Mapping[SageElement, int]]
    ) -> list[SageVector]:
        """
        Return the codewords among the roots of the least polynomial with these zeros, the highest score first.

        The score of a codeword is the sum of the multiplicities along it.

        INPUT:

        - ``multiplicities`` -- for each position, a dictionary from symbols to integers

        EXAMPLES::

            sage: D = FastKoetterVardyDecoder(codes.GeneralizedReedSolomonCode(list(GF(5)), 2))
            sage: D.decode_multiplicities([{4: 2}, {2: 3}, {3: 2}, {3: 1}, {3: 1}])
            [(4, 2, 0, 3, 1), (1, 2, 3, 4, 0)]
        """
        return self._inner.decode_multiplicities(multiplicities)

    def list_recover(
        self, candidates: Iterable[Iterable[SageElement]], agreement: int
    ) -> list[SageVector]:
        r"""
        Return all codewords that meet the sets in at least ``agreement`` positions, those with the most first.

        INPUT:

        - ``candidates`` -- for each position, a set of symbols
        - ``agreement`` -- an integer above `\sqrt{N (k - 1)}`, where the sets have `N` symbols in all

        EXAMPLES::

            sage: D = FastKoetterVardyDecoder(codes.GeneralizedReedSolomonCode(list(GF(5)), 2))
            sage: D.list_recover([{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0}], 4)
            [(1, 2, 3, 4, 0), (0, 1, 2, 3, 4)]
        """
        return self._inner.list_recover(candidates, agreement)


@stored
class FastPellikaanWuDecoder(FastListDecoder):
    """
    The Pellikaan-Wu list decoder for Sage's Reed-Muller codes.

    INPUT:

    - ``code`` -- Sage's ``ReedMullerCode``
    - ``tau`` -- the radius, below the Johnson radius; by default the largest that the other options
      allow
    - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``
    - ``parameters`` -- the multiplicity and the list size, as Sage's decoder takes them; by default the
      least that reach the radius

    EXAMPLES::

        sage: FastPellikaanWuDecoder(codes.ReedMullerCode(GF(5), 1, 2)).decoding_radius()
        13
    """

    _takes_ = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders_ = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}
    _algorithm = "PellikaanWu"


@stored
class FastAlternantDecoder(FastOneWordDecoder):
    """
    Gao's decoder for Sage's BCH codes, Goppa codes, and subfield subcodes of GRS codes.

    By default it corrects errors up to half the designed distance. For a binary Goppa code whose polynomial is
    square-free, that is the degree of the polynomial.

    INPUT:

    - ``code`` -- Sage's ``BCHCode``, ``CyclicCode``, ``GoppaCode``, or ``SubfieldSubcode`` of a GRS code; a cyclic code
      that is shortened at its ends; or a puncturing of any of those
    - ``tau`` -- the radius, up to half the best bound on the distance. That comes from the longest run among the roots of
      a cyclic code, and from the factors of a Goppa polynomial over `GF(p)` whose exponents are `-1` modulo `p`

    EXAMPLES::

        sage: K = GF(8, "z"); x = polygen(K); C = codes.GoppaCode(x^2 + x + 1, K.list())
        sage: D = FastAlternantDecoder(C); D.decoding_radius(), D.decode_to_code([1, 1, 0, 0, 0, 0, 0, 0])
        (2, (0, 0, 0, 0, 0, 0, 0, 0))
    """

    _takes_ = "BCHCode, CyclicCode, GoppaCode, or SubfieldSubcode of a GRS code"
    _encoders_ = _OF_ALTERNANT
    _decoder_type = {"hard-decision", "always-succeed", "bounded-distance"}

    def __init__(self, code: SageCode, tau: int | None = None, **options: object):
        """
        Choose the radius.

        EXAMPLES::

            sage: [FastAlternantDecoder(codes.BCHCode(GF(2), 15, 4), tau).decoding_radius() for tau in (None, 2)]
            [1, 2]
        """
        self._tau_ = None if tau is None else integer("tau", tau)
        super().__init__(code, tau=self._tau_, **options)

    def _model_(self, code: SageCode, kind: str) -> BaseCode:
        """
        Return the model with the designed distance, unless a radius was asked for.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 15, 4))._inner.code()  # indirect doctest
            Alternant code of length 15 and designed distance 4 over GF(2)
        """
        return alternant_model(code, best=self._tau_ is not None)

    def _parameters(self) -> Parameters:
        """
        Add the radius, if it was given.

        EXAMPLES::

            sage: loads(dumps(FastAlternantDecoder(codes.BCHCode(GF(2), 15, 4), 2))).decoding_radius()  # indirect doctest
            2
        """
        return super()._parameters() | ({} if self._tau_ is None else {"tau": self._tau_})


@stored
class FastErrorErasureDecoder(FastOneWordDecoder):
    """
    Gao's decoder with erasures, for Sage's generalized Reed-Solomon, Gabidulin, BCH and Goppa codes.

    It takes a pair (word, erasures), and corrects `t` errors beyond `e` erasures if `2 t + e < d`. The
    erasures are a set of positions or a vector of zeros and ones. For a Gabidulin code they may also
    be a pair (rows, columns): elements in the span of the error, and vectors over the subfield in its
    row space. As with Sage's decoder of erasures, the messages are vectors.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, a puncturing of one, its ``GabidulinCode``, or a code that
      :class:`FastAlternantDecoder` takes. For that, `d` is the best bound on its distance

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastErrorErasureDecoder(C).decode_to_message(([0, 0, 0, 3, 4, 5, 0], {0, 1, 2}))
        (0, 1)
    """

    _takes_ = "GeneralizedReedSolomonCode or GabidulinCode, or one that FastAlternantDecoder takes"
    _encoders_ = {"GRS": None, "punctured GRS": None, "Gabidulin": None, **_OF_ALTERNANT}
    _decoder_type = FastDecoder._decoder_type | {"error-erasure"}
    _algorithm = "ErrorErasure"

    def _input_(self, r: object) -> object:
        """
        Put the rows and the columns of a Gabidulin code's erasures into its only block.

        EXAMPLES::

            sage: K.<z> = GF(16); D = FastErrorErasureDecoder(codes.GabidulinCode(K, 3, 1))
            sage: D._input_(([0] * 3, ([z], [[1, 0, 1]])))[1]
            ([[z]], [[[1, 0, 1]]])
        """
        if self._code.metric() != "rank" or not isinstance(r, (list, tuple)) or len(r) != 2:
            return r
        word, erasures = r
        if (
            not isinstance(erasures, (list, tuple))
            or len(erasures) != 2
            or not all(map(is_sequence, erasures))
        ):
            return r
        rows, columns = (sequence("erasures", part) for part in erasures)
        in_block = any(map(is_sequence, rows))  # as the channel of the model gives them
        return r if in_block else (word, ([rows], [columns]))

    def input_space(self) -> SageSpace:
        """
        Return the space of pairs of a word and its erasures.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastErrorErasureDecoder(C).input_space() == C.decoder("ErrorErasure").input_space()
            True
        """
        return self._inner.input_space()

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """
        Return the weight of the errors that are corrected beyond this many erasures.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastErrorErasureDecoder(C).decoding_radius(3)
            1
        """
        return cast(ErasureDecoder[BaseCode, object], self._inner).decoding_radius(number_erasures)


@stored
class FastPowerDecoder(FastOneWordDecoder):
    """
    Rosenkilde's power decoder for Sage's generalized Reed-Solomon codes, and their puncturings.

    It corrects every error up to half the distance, and most errors up to :meth:`unguaranteed_radius`.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, or a puncturing of one
    - ``tau`` -- the unguaranteed radius; by default that of ``parameters``, or else the largest within the work
      limit at which a second codeword is unlikely
    - ``parameters`` -- the multiplicity `s` and the highest power `l`, which is at least `s`; by default
      the least that reach ``tau``
    - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``

    EXAMPLES::

        sage: C = codes.ReedSolomonCode(GF(25, "a"), 24, 7); D = FastPowerDecoder(C, tau=10)
        sage: set_random_seed(1); c = C.random_element()
        sage: D.decode_to_code(channels.StaticErrorRateChannel(C.ambient_space(), 10)(c)) == c
        True
    """

    _takes_ = "GeneralizedReedSolomonCode"
    _encoders_ = {"GRS": "EvaluationPolynomial", "punctured GRS": None}
    _decoder_type = HRSPowerDecoder._decoder_type
    _algorithm = "Power"

    def __init__(
        self,
        code: SageCode,
        tau: int | None = None,
        parameters: object = None,
        work_limit: SageNumber = None,
    ):
        """
        Choose the radius and the parameters.

        EXAMPLES::

            sage: FastPowerDecoder(codes.ReedSolomonCode(GF(25, "a"), 24, 7), parameters=(2, 3))
            Fast Power decoder with parameters (2, 3) up to weight 10 for [24, 7, 18] Reed-Solomon Code over GF(25)
        """
        super().__init__(code, tau=tau, parameters=parameters, work_limit=work_limit)

    def unguaranteed_radius(self) -> Integer:
        """
        Return the weight up to which most errors are corrected.

        EXAMPLES::

            sage: FastPowerDecoder(codes.ReedSolomonCode(GF(25, "a"), 24, 7), parameters=(2, 3)).unguaranteed_radius()
            10
        """
        return cast(HRSPowerDecoder, self._inner).unguaranteed_radius()

    def parameters(self) -> tuple[Integer, Integer]:
        """
        Return the multiplicity `s` and the highest power `l`.

        EXAMPLES::

            sage: FastPowerDecoder(codes.ReedSolomonCode(GF(25, "a"), 24, 7), tau=10).parameters()
            (2, 3)
        """
        return cast(HRSPowerDecoder, self._inner).parameters()


@stored
class FastErasureDecoder(FastOneWordDecoder):
    """The decoder ``Erasure``, of a pair (word, erasures) without errors, for Sage's codes in the Hamming metric."""

    _takes_ = "linear code in the Hamming metric"
    _decoder_type = ErasureOnlyDecoder._decoder_type

    def __init__(self, code: SageCode):
        """
        Take the model of the code, or else its generator matrix.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 2).dual_code().punctured([0]).decode_to_code(([0, 0, 1], {0, 1}), "Erasure")  # indirect doctest
            (1, 1, 1)
        """
        try:
            own = model(code)
        except ValueError:  # it is punctured past its designed distance
            own = None
        self._inner = (LinearHammingCode(code) if own is None else own)._family_decoder_("Erasure")
        self._translations_ = {}
        Decoder.__init__(self, code, code.ambient_space(), code._default_encoder_name)

    def input_space(self) -> SageSpace:
        """
        Return the space of pairs of a word and its erasures.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 2).punctured([0]).decoder("Erasure").input_space().cartesian_factors()[1]
            Vector space of dimension 3 over Finite Field of size 2
        """
        return self._inner.input_space()


Derived._own_decoders["Erasure"] = FastErasureDecoder
