"""Sage's codes by their defining arguments. These kinds and their arguments are part of the storage format."""

from typing import TypeAlias

from sage.coding.bch_code import BCHCode
from sage.coding.cyclic_code import CyclicCode
from sage.coding.gabidulin_code import GabidulinCode
from sage.coding.goppa_code import GoppaCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import LinearCode
from sage.coding.punctured_code import PuncturedCode
from sage.coding.reed_muller_code import BinaryReedMullerCode, QAryReedMullerCode
from sage.coding.subfield_subcode import SubfieldSubcode

from sage_codes.algebra.fields import Embedding, powers
from sage_codes.algebra.presentations import absolute_degree, absolute_generator
from sage_codes.common.types import SageCode, SageElement, SageField

Definition: TypeAlias = tuple[str, tuple[SageElement, ...]]
ALTERNANT = "BCH", "cyclic", "generator", "Goppa", "subfield subcode", "punctured alternant"


def embedding_of(code: SageCode) -> Embedding:
    """
    Return the embedding by which a BCH code or a subfield subcode lies in a larger field.

    EXAMPLES::

        sage: from sage_codes.accelerated.definitions import embedding_of
        sage: embedding_of(codes.BCHCode(GF(4, "a"), 15, 5)).big.order()
        16
    """
    morphism = code.field_embedding() if isinstance(code, BCHCode) else code.embedding()
    morphism = (
        morphism.embedding() if hasattr(morphism, "embedding") else morphism
    )  # as in Sage 9.5
    small = code.base_field()
    if morphism is None:  # Sage does not save that of a subfield subcode
        if absolute_degree(small) > 1:
            raise ValueError("code lost its embedding when Sage saved it: build it again")
        return Embedding(small, code.original_code().base_field())
    return Embedding(small, morphism.codomain(), morphism(absolute_generator(small)))


def definition(code: SageCode, any_matrix: bool = False) -> Definition | None:
    """
    Return the kind of one of Sage's codes and its arguments, or ``None`` if it has no fast decoder.

    With ``any_matrix`` a ``LinearCode`` has the kind ``"generator"``, since it may be a shortened BCH code.

    EXAMPLES::

        sage: from sage_codes.accelerated.definitions import definition
        sage: definition(codes.ReedMullerCode(GF(2), 1, 4)), definition(codes.HammingCode(GF(2), 3).punctured([0]))
        (('binary RM', (1, 4)), None)
    """
    if isinstance(code, GeneralizedReedSolomonCode):
        points, multipliers = code.evaluation_points().list(), code.column_multipliers().list()
        return "GRS", (points, int(code.dimension()), multipliers)
    if isinstance(code, GabidulinCode):
        sizes = int(code.length()), int(code.dimension())
        twist, points = code.twisting_homomorphism(), list(code.evaluation_points())
        return "Gabidulin", (code.base_field(), *sizes, code.sub_field(), twist, points)
    if isinstance(code, (QAryReedMullerCode, BinaryReedMullerCode)):
        sizes = int(code.order()), int(code.number_of_variables())
        binary = isinstance(code, BinaryReedMullerCode)
        return ("binary RM", sizes) if binary else ("RM", (code.base_field(), *sizes))
    if isinstance(code, BCHCode):
        sizes = int(code.length()), int(code.designed_distance())
        return "BCH", (
            code.base_field(),
            *sizes,
            code.primitive_root(),
            int(code.offset()),
            int(code.jump_size()),
            embedding_of(code).image,
        )
    if isinstance(code, GoppaCode):
        return "Goppa", (code._generating_pol, list(code._defining_set))
    if isinstance(code, CyclicCode):
        return "cyclic", (code.generator_polynomial(), int(code.length()))
    if any_matrix and isinstance(code, LinearCode):
        return "generator", (code.generator_matrix(),)
    if not isinstance(code, (PuncturedCode, SubfieldSubcode)):
        return None
    kind, _ = original = definition(code.original_code(), any_matrix) or ("", ())
    if kind in ALTERNANT and isinstance(code, PuncturedCode):
        return "punctured alternant", (original, sorted(map(int, code.punctured_positions())))
    if kind not in ("GRS", "punctured GRS"):
        return None
    if isinstance(code, PuncturedCode):
        return "punctured GRS", (original, sorted(map(int, code.punctured_positions())))
    return "subfield subcode", (original, code.base_field(), embedding_of(code).image)


def _bch_code(
    field: SageField,
    n: int,
    distance: int,
    root: SageElement,
    offset: int,
    jump: int,
    image: SageElement = None,
) -> SageCode:
    """
    Return the BCH code whose generator of the field has this image beside the root.

    Sage chooses one embedding if it is given a root, and another if it is not.

    EXAMPLES::

        sage: from sage_codes.accelerated.definitions import _bch_code, definition
        sage: C = codes.BCHCode(GF(8, "w"), 9, 3)
        sage: _bch_code(*definition(C)[1]).generator_polynomial() == C.generator_polynomial()
        True
    """
    for given in (None, root):
        code = BCHCode(field, n, distance, given, offset, jump)
        found = embedding_of(code).image
        if (
            code.primitive_root().parent() is root.parent()
            and code.primitive_root() == root
            and image in (None, found)
        ):
            return code
    while image != found:  # a conjugate of the root gives the same words
        root, image = root ** field.characteristic(), image ** field.characteristic()
    return BCHCode(field, n, distance, root, offset, jump)


def sage_code(kind: str, arguments: tuple[SageElement, ...]) -> SageCode:
    """
    Build Sage's code from its definition.

    EXAMPLES::

        sage: from sage_codes.accelerated.definitions import sage_code
        sage: sage_code("binary RM", (1, 4))
        Binary Reed-Muller Code of order 1 and number of variables 4
    """
    if kind.startswith("punctured"):
        return PuncturedCode(sage_code(*arguments[0]), list(arguments[1]))
    if kind == "subfield subcode":
        original, subfield = sage_code(*arguments[0]), arguments[1]
        return SubfieldSubcode(
            original, subfield, Embedding(subfield, original.base_field(), arguments[2]).morphism()
        )
    if kind == "Gabidulin" and arguments[5] == powers(arguments[0].gen(), arguments[1]):
        arguments = arguments[:5]  # Sage cannot check its default points over every subfield
    constructors = {
        "GRS": GeneralizedReedSolomonCode,
        "Gabidulin": GabidulinCode,
        "RM": QAryReedMullerCode,
        "binary RM": BinaryReedMullerCode,
        "BCH": _bch_code,
        "Goppa": GoppaCode,
        "cyclic": CyclicCode,
        "generator": LinearCode,
    }
    return constructors[kind](*arguments)
