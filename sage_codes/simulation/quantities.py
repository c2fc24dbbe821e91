"""What the weights of a result can be. Errors in another metric than the code's name that metric."""

from collections.abc import Iterable

WEIGHT = "error weight"
PROBABILITY = "symbol error probability"
PARAMETER = "channel parameter"
DECIBELS = "Eb/N0 in dB"

HEADINGS = {WEIGHT: "weight", PROBABILITY: "probability", PARAMETER: "parameter"}


def plain_quantity(weights: Iterable[int | float]) -> str:
    """
    Return what the weights are taken for if nothing is known of the channel.

    EXAMPLES::

        sage: from sage_codes.simulation.quantities import plain_quantity
        sage: plain_quantity([1r, 2r]), plain_quantity([0.5r])
        ('error weight', 'channel parameter')
    """
    return PARAMETER if any(isinstance(weight, float) for weight in weights) else WEIGHT
