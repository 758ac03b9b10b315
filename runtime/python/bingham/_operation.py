"""Calls one function of the library: picks its variant, readies the arrays, reports refusals."""

import functools
import math
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from bingham import _native
from bingham._arrays import (
    Array,
    DType,
    Shape,
    as_real_array,
    as_rows,
    buffer_for,
    deliver,
    working_type,
)

_SUFFIXES: dict[DType, str] = {np.dtype(np.float64): "f64", np.dtype(np.float32): "f32"}
# Where long double is double, the two are one key.
_SUFFIXES.setdefault(np.dtype(np.longdouble), "ld")

# A status as _native.run gives it, and the results.
_One: TypeAlias = tuple[int, Array]
_Two: TypeAlias = tuple[int, tuple[Array, Array]]

_INVALID = "not finite, a trace at or below 0, or an eigenvalue below -0.001 of the trace"
NOT_DEFINITE = "not finite, or not positive definite"


class RefusedWarning(RuntimeWarning):
    """Of the `total` tensors of one call, `count` were not valid, and their results are NaN."""

    __module__ = "bingham"
    count = 0
    total = 0


class Form(NamedTuple):
    """How the caller holds one array: a row's shape in each domain, and its conversion, if any."""

    shapes: Mapping[str, Shape]
    conversion: str | None = None


class _Variant(NamedTuple):
    """An operation in one domain and type. attempt.c reads the fields by position."""

    plan: object
    buffer_format: int
    dtype: DType
    rows: tuple[Shape, ...]  # of the inputs, then of the outputs


class Operation:
    """A function of the library with the forms of its arrays.

    Public functions must call its methods directly, for a warning to point at their caller.
    """

    def __init__(
        self,
        function: str,
        inputs: Sequence[Form],
        outputs: Sequence[Form],
        *,
        argument: str = "m",
        refusal: str = _INVALID,
    ) -> None:
        self._function = function
        self._argument = argument
        self._refusal = refusal
        self._in_rows = list(inputs[0].shapes.values())
        self._rank = len(self._in_rows[0])
        self._variants: dict[tuple[DType, Shape], _Variant] = {}
        forms = (*inputs, *outputs)
        for dtype, suffix in _SUFFIXES.items():
            for domain in inputs[0].shapes:
                names = (f.conversion and f"{domain}_{f.conversion}_{suffix}" for f in forms)
                plan = _native.plan(f"{domain}_{function}_{suffix}", *names)
                if plan is not None:
                    rows = tuple(form.shapes[domain] for form in forms)
                    self._variants[dtype, rows[0]] = _Variant(plan, ord(dtype.char), dtype, rows)
        variants = tuple(self._variants.values())
        self._attempt = functools.partial(_native.attempt, np.ndarray, np.empty, variants)

    def apply(self, m: ArrayLike, out: Array | None) -> Array:
        """Run with one input and one output."""
        answer: _One = self._attempt(m, out) or self._prepare_and_run([m], [out])
        status, result = answer
        if status:
            self._report(status, m)
        return result

    def apply_with(self, m: ArrayLike, t: ArrayLike, out: Array | None) -> Array:
        """Run with two inputs, which broadcast against each other, and one output."""
        answer: _One = self._attempt(m, t, out) or self._prepare_and_run([m, t], [out])
        status, result = answer
        if status:
            self._report(status, m, result.shape)
        return result

    def apply_for_two(self, m: ArrayLike, out: tuple[Array, Array] | None) -> tuple[Array, Array]:
        """Run with one input and two outputs."""
        if out is not None and not (isinstance(out, tuple) and len(out) == 2):
            raise TypeError("out must be a tuple of two arrays, one for each result")
        targets = out or (None, None)
        answer: _Two = self._attempt(m, *targets) or self._prepare_and_run([m], targets)
        status, results = answer
        if status:
            self._report(status, m)
        return results

    def _prepare_and_run(
        self, given: Sequence[ArrayLike], targets: Sequence[Array | None]
    ) -> tuple[int, Any]:
        """Answer as _native.attempt does, for arguments that need converting or are wrong."""
        m = as_real_array(given[0], self._argument)
        variant = self._find(working_type(m.dtype), m.shape)
        inputs, shape = [m], m.shape
        if len(given) == 2:
            t = as_real_array(given[1], "t")
            inputs, shape = [m, t], _common_shape(m, t, variant.rows[0])
            # Lists and integers state no precision, so they follow M.
            if t.dtype.kind == "f" and not isinstance(given[1], list | tuple):
                variant = self._find(np.promote_types(variant.dtype, t.dtype), shape)
        plan, _, dtype, rows = variant
        batch = self._batch_of(shape)
        buffers = [
            buffer_for(target, dtype, batch + row)
            for target, row in zip(targets, rows[len(inputs) :], strict=True)
        ]
        ready = [as_rows(array, dtype, batch, rows[0]) for array in inputs]
        status = _native.run(plan, math.prod(batch), *ready, *buffers)
        results = tuple(map(deliver, buffers, targets)) if status >= 0 else tuple(buffers)
        return status, results if len(results) > 1 else results[0]

    def _batch_of(self, shape: Shape) -> Shape:
        return shape[: len(shape) - self._rank]

    def _find(self, dtype: DType, shape: Shape) -> _Variant:
        row = shape[len(shape) - self._rank :]
        if row not in self._in_rows:
            wanted = " or ".join(map(_describe, self._in_rows))
            raise ValueError(f"{self._argument} must have shape {wanted}, not {shape}")
        if (dtype, row) not in self._variants:
            raise TypeError(
                f"{self._function} has no long double form; "
                f"pass {self._argument}.astype(numpy.float64)"
            )
        return self._variants[dtype, row]

    def _report(self, status: int, m: ArrayLike, broadcast_shape: Shape | None = None) -> None:
        batch = self._batch_of(broadcast_shape or np.shape(m))
        if status < 0:
            raise _asymmetry_error(np.asarray(m), batch, ~status)
        total = math.prod(batch)
        warning = RefusedWarning(
            f"{status} of {total} tensors refused ({self._refusal}); their results are NaN"
        )
        warning.count, warning.total = status, total
        warnings.warn(warning, stacklevel=4)


def _describe(row: Shape) -> str:
    return f"(..., {', '.join(map(str, row))})"


def _common_shape(m: Array, t: Array, row: Shape) -> Shape:
    if t.shape[-len(row) :] != row:
        raise ValueError(f"t must have shape {_describe(row)}, as m has, not {t.shape}")
    try:
        return np.broadcast_shapes(m.shape, t.shape)
    except ValueError:
        raise ValueError(
            f"m of shape {m.shape} and t of shape {t.shape} do not broadcast; "
            "give them equal leading dimensions, or dimensions of length 1"
        ) from None


def _asymmetry_error(m: Array, batch: Shape, row: int) -> ValueError:
    # The row counts through the batch, which broadcasting may have made larger than m.
    own = m.shape[:-2]
    in_batch = np.unravel_index(row, batch)[len(batch) - len(own) :]
    index = tuple(int(i) % length for i, length in zip(in_batch, own, strict=True))
    matrix = m[index]
    gaps = np.nan_to_num(np.abs(matrix / 2 - matrix.T / 2))
    i, j = np.unravel_index(gaps.argmax(), gaps.shape)
    upper, lower = (", ".join(map(str, (*index, *pair))) for pair in ((i, j), (j, i)))
    return ValueError(
        f"m is not symmetric: m[{upper}] is {matrix[i, j]!s} but m[{lower}] is {matrix[j, i]!s}; "
        "if its symmetric part is meant, pass (m + m.swapaxes(-1, -2)) / 2"
    )
