"""
The classes of Sage from which this package derives

A type checker takes any attribute for granted on a subclass of an untyped class. So the package
imports its base classes from here, and ``sage_bases.pyi`` lists what it uses of them.
"""

from sage.coding.abstract_code import AbstractCode
from sage.coding.channel import Channel
from sage.coding.decoder import Decoder
from sage.coding.encoder import Encoder
from sage.coding.extended_code import ExtendedCode, ExtendedCodeOriginalCodeDecoder
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import AbstractLinearCode, LinearCode, LinearCodeSyndromeDecoder
from sage.coding.linear_code_no_metric import (
    AbstractLinearCodeNoMetric,
    LinearCodeSystematicEncoder,
)
from sage.coding.punctured_code import PuncturedCode, PuncturedCodeOriginalCodeDecoder
from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_generic_sparse import Matrix_generic_sparse
from sage.misc.classcall_metaclass import ClasscallMetaclass
from sage.rings.ideal import Ideal_principal
from sage.rings.morphism import RingHomomorphism
from sage.rings.polynomial.polynomial_element import Polynomial_generic_dense
from sage.rings.polynomial.polynomial_element_generic import Polynomial_generic_dense_field
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.skew_polynomial_element import SkewPolynomial_generic_dense
from sage.rings.ring import Ring
from sage.structure.element import CommutativeRingElement, ModuleElement
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

__all__ = [
    "AbstractCode",
    "AbstractLinearCode",
    "AbstractLinearCodeNoMetric",
    "Channel",
    "ClasscallMetaclass",
    "CommutativeRingElement",
    "Decoder",
    "Encoder",
    "ExtendedCode",
    "ExtendedCodeOriginalCodeDecoder",
    "LinearCode",
    "PuncturedCode",
    "PuncturedCodeOriginalCodeDecoder",
    "LinearCodeInformationSetDecoder",
    "LinearCodeSyndromeDecoder",
    "LinearCodeSystematicEncoder",
    "GeneralizedReedSolomonCode",
    "ModuleElement",
    "Ideal_principal",
    "Matrix_generic_dense",
    "Matrix_generic_sparse",
    "Parent",
    "PolynomialRing_commutative",
    "Polynomial_generic_dense",
    "Polynomial_generic_dense_field",
    "Ring",
    "RingHomomorphism",
    "SageObject",
    "SkewPolynomial_generic_dense",
    "UniqueRepresentation",
]
