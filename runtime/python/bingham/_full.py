"""The closure on full tensors, of shape (..., d, d) with d = 3 or 2."""

from typing import Literal

from numpy.typing import ArrayLike

from bingham._arrays import Array
from bingham._forms import (
    ANY_MATRIX,
    AS_FULL_JACOBIAN,
    AS_MATRIX,
    M33,
    Q_LAYOUTS,
    SCALAR,
    SYMMETRIC_MATRIX,
    UNIAXIAL_Q,
)
from bingham._operation import NOT_DEFINITE, Operation

_Q = {name: Operation("q", [SYMMETRIC_MATRIX], [form]) for name, form in Q_LAYOUTS.items()}
_CONTRACT = Operation("contract", [SYMMETRIC_MATRIX, ANY_MATRIX], [AS_MATRIX])
_MULTIPLIER = Operation("multiplier", [SYMMETRIC_MATRIX], [AS_MATRIX], refusal=NOT_DEFINITE)
_ENTROPY = Operation("entropy", [SYMMETRIC_MATRIX], [SCALAR], refusal=NOT_DEFINITE)
_BOTH = Operation(
    "entropy_multiplier", [SYMMETRIC_MATRIX], [SCALAR, AS_MATRIX], refusal=NOT_DEFINITE
)
_JACOBIAN = Operation("jacobian", [SYMMETRIC_MATRIX], [AS_FULL_JACOBIAN])
_UNIAXIAL = Operation(
    "q", [M33], [UNIAXIAL_Q], argument="m33", refusal="m33 is not finite, or lies outside [0, 1]"
)


def q(
    m: ArrayLike, *, layout: Literal["full", "voigt", "mandel"] = "full", out: Array | None = None
) -> Array:
    """Return the fourth moment Q, of shape (..., d, d, d, d), for M of shape (..., d, d).

    The layouts "voigt" and "mandel" give a 6 by 6 matrix in the order 11 22 33 23 13 12, or a
    3 by 3 one in the order 11 22 12. The trace of M may be any positive number: Q(cM) = c Q(M).
    """
    if layout not in _Q:
        raise ValueError(f"unknown layout {layout!r}; choose from {', '.join(_Q)}")
    return _Q[layout].apply(m, out)


def contract(m: ArrayLike, t: ArrayLike, *, out: Array | None = None) -> Array:
    """Return Q:T, the sum of Q[..., i, j, k, l] T[..., k, l] over k and l, without forming Q.

    M and T broadcast against each other. Only the symmetric part of T counts, so a velocity
    gradient may be passed as it is. out may be m or t.
    """
    return _CONTRACT.apply_with(m, t, out)


def multiplier(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return the traceless B, (..., d, d), of the density exp(+x.Bx) / z with moment M / tr M."""
    return _MULTIPLIER.apply(m, out)


def entropy(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return ln z - B:M for M / tr M, of shape (...)."""
    return _ENTROPY.apply(m, out)


def entropy_multiplier(
    m: ArrayLike, *, out: tuple[Array, Array] | None = None
) -> tuple[Array, Array]:
    """Return (entropy, multiplier) from one pass."""
    return _BOTH.apply_for_two(m, out)


def jacobian(m: ArrayLike, *, out: Array | None = None) -> Array:
    """Return J[..., i, j, k, l, a, b], the derivative of Q[..., i, j, k, l] by M[..., a, b].

    J is symmetric in a and b, and a symmetric change dM moves Q by
    einsum("...ijklab,...ab->...ijkl", J, dM). An entry with a != b is therefore half of the
    packed Jacobian's, whose variable moves both M[a, b] and M[b, a].
    """
    return _JACOBIAN.apply(m, out)


def uniaxial(m33: ArrayLike, *, out: Array | None = None) -> Array:
    """Return (Q1111, Q1133, Q3333), of shape (..., 3), for a unit-trace M with the axis 3."""
    return _UNIAXIAL.apply(m33, out)
