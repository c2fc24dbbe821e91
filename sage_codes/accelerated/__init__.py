"""
Fast decoders for Sage's own codes

Each runs a decoder of this package on a code with the same words. After ``register()``, Sage's
pickles of its codes name the classes by their modules: this one, or ``decoders``. So both keep them.
"""

from sage_codes.accelerated.decoders import (
    FastAlternantDecoder,
    FastErrorErasureDecoder,
    FastGabidulinDecoder,
    FastGRSDecoder,
    FastGuruswamiSudanDecoder,
    FastKimKoppartyDecoder,
    FastKoetterVardyDecoder,
    FastPellikaanWuDecoder,
    FastPowerDecoder,
)

__all__ = [
    "FastAlternantDecoder",
    "FastErrorErasureDecoder",
    "FastGRSDecoder",
    "FastGabidulinDecoder",
    "FastGuruswamiSudanDecoder",
    "FastKimKoppartyDecoder",
    "FastKoetterVardyDecoder",
    "FastPellikaanWuDecoder",
    "FastPowerDecoder",
]
