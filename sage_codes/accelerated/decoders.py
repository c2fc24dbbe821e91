"""The decoders of Sage's codes."""

from typing import cast

from sage.rings.integer import Integer

from sage_codes.accelerated.base import FastDecoder, FastListDecoder, FastOneWordDecoder
from sage_codes.common.arguments import is_sequence, sequence
from sage_codes.common.storage import stored
from sage_codes.common.types import SageCode, SageNumber, SageSpace
from sage_codes.families.hrs.beyond import HRSPowerDecoder
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.erasure import ErasureDecoder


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

    _takes = "GeneralizedReedSolomonCode"
    _encoders = {"GRS": "EvaluationPolynomial", "punctured GRS": None}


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

    _takes = "GabidulinCode"
    _encoders = {"Gabidulin": "PolynomialEvaluation"}


@stored
class FastReedMullerDecoder(FastOneWordDecoder):
    """
    Gao's decoder on the lift, which a simulation takes for Sage's larger Reed-Muller codes.

    EXAMPLES::

        sage: from sage_codes.accelerated.decoders import FastReedMullerDecoder
        sage: FastReedMullerDecoder(codes.ReedMullerCode(GF(5), 2, 2)).decoding_radius()
        7
    """

    _takes = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}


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

    _takes = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}
    _algorithm = "KimKopparty"


@stored
class FastGuruswamiSudanDecoder(FastListDecoder):
    """
    The Guruswami-Sudan list decoder for Sage's generalized Reed-Solomon codes, and their puncturings.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, or a puncturing of one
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

    _takes = "GeneralizedReedSolomonCode"
    _encoders = {"GRS": "EvaluationPolynomial", "punctured GRS": None}
    _algorithm = "GuruswamiSudan"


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

    _takes = "QAryReedMullerCode or BinaryReedMullerCode"
    _encoders = {"RM": "EvaluationPolynomial", "binary RM": "EvaluationPolynomial"}
    _algorithm = "PellikaanWu"


@stored
class FastAlternantDecoder(FastOneWordDecoder):
    """
    Gao's decoder for Sage's BCH codes, Goppa codes, and subfield subcodes of GRS codes.

    It corrects errors up to half the designed distance. For a binary Goppa code whose polynomial is
    square-free, that is the degree of the polynomial.

    INPUT:

    - ``code`` -- Sage's ``BCHCode``, ``GoppaCode``, or ``SubfieldSubcode`` of a GRS code

    EXAMPLES::

        sage: K = GF(8, "z"); x = polygen(K); C = codes.GoppaCode(x^2 + x + 1, K.list())
        sage: D = FastAlternantDecoder(C); D.decoding_radius(), D.decode_to_code([1, 1, 0, 0, 0, 0, 0, 0])
        (2, (0, 0, 0, 0, 0, 0, 0, 0))
    """

    _takes = "BCHCode, GoppaCode, or SubfieldSubcode of a GRS code"
    _encoders = {"BCH": None, "Goppa": None, "subfield subcode": None}
    _decoder_type = {"hard-decision", "always-succeed", "bounded-distance"}


@stored
class FastErrorErasureDecoder(FastOneWordDecoder):
    """
    Gao's decoder with erasures, for Sage's generalized Reed-Solomon and Gabidulin codes.

    It takes a pair (word, erasures), and corrects `t` errors beyond `e` erasures if `2 t + e < d`. The
    erasures are a set of positions or a vector of zeros and ones. For a Gabidulin code they may also
    be a pair (rows, columns): elements in the span of the error, and vectors over the subfield in its
    row space. As with Sage's decoder of erasures, the messages are vectors.

    INPUT:

    - ``code`` -- Sage's ``GeneralizedReedSolomonCode``, a puncturing of one, or its ``GabidulinCode``

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastErrorErasureDecoder(C).decode_to_message(([0, 0, 0, 3, 4, 5, 0], {0, 1, 2}))
        (0, 1)
    """

    _takes = "GeneralizedReedSolomonCode or GabidulinCode"
    _encoders = {"GRS": None, "punctured GRS": None, "Gabidulin": None}
    _decoder_type = FastDecoder._decoder_type | {"error-erasure"}
    _algorithm = "ErrorErasure"

    def _input(self, r: object) -> object:
        """
        Put the rows and the columns of a Gabidulin code's erasures into its only block.

        EXAMPLES::

            sage: K.<z> = GF(16); D = FastErrorErasureDecoder(codes.GabidulinCode(K, 3, 1))
            sage: D._input(([0] * 3, ([z], [[1, 0, 1]])))[1]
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

    _takes = "GeneralizedReedSolomonCode"
    _encoders = {"GRS": "EvaluationPolynomial", "punctured GRS": None}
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
