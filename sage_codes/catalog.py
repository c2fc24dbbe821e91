"""Entries in Sage's catalogues, on request: importing the package changes nothing in Sage."""

from importlib import import_module

from sage.coding import channels_catalog, codes_catalog, decoders_catalog, encoders_catalog

from sage_codes.accelerated.routes import add_to_sages_codes
from sage_codes.common.sage_bases import AbstractCode, Channel, Decoder, Encoder


def register() -> None:
    """
    Add this package to Sage's catalogues, and its fast decoders to Sage's own codes.

    The classes appear in ``codes``, ``codes.encoders``, ``codes.decoders`` and ``channels``.
    GRS, Gabidulin, Reed-Muller, cyclic and Goppa codes and subfield subcodes gain ``encode_array``, the decoder
    ``FastGao``, and the other fast decoders that take them: see :doc:`/sage-codes`. A second call changes nothing.

    EXAMPLES::

        sage: register()
        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: C.decoder("FastGao")
        Fast Gao decoder for [7, 2, 6] Reed-Solomon Code over GF(7)
        sage: codes.RingGRSCode is RingGRSCode
        True
    """
    package = import_module("sage_codes")
    catalogues = {
        AbstractCode: codes_catalog,
        Encoder: encoders_catalog,
        Decoder: decoders_catalog,
        Channel: channels_catalog,
    }
    for name in package.__all__:
        value = getattr(package, name)
        for base, catalogue in catalogues.items():
            if isinstance(value, type) and issubclass(value, base):
                setattr(catalogue, name, value)
    codes_catalog.QuasiTwistedCode = package.QuasiTwistedCode  # a function, as many of Sage's are
    add_to_sages_codes()
