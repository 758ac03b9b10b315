"""The Bingham closure: the fourth moment Q of an orientation density from its second moment M.

The functions here take full tensors, of shape (..., 3, 3) on the sphere and (..., 2, 2) on the
circle. Those of bingham.packed take the distinct components only, and are faster.

A tensor that is no second moment gives NaN, and each call reports these in one RefusedWarning.
"""

from bingham import packed
from bingham._full import contract, entropy, entropy_multiplier, jacobian, multiplier, q, uniaxial
from bingham._isa import isa, use_isa
from bingham._operation import RefusedWarning

__version__ = "0.1.0"

__all__ = [
    "RefusedWarning",
    "contract",
    "entropy",
    "entropy_multiplier",
    "isa",
    "jacobian",
    "multiplier",
    "packed",
    "q",
    "uniaxial",
    "use_isa",
]
