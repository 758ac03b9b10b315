"""Every function, form and type against the exact tables."""

import csv
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import bingham
from bingham import packed
from samples import pack, positions

DOMAINS = [("sphere", 3), ("circle", 2)]
LONG_DOUBLE_TOLERANCE = 1e-18 if np.finfo(np.longdouble).nmant > 52 else 1e-15
TOLERANCES = [(np.float32, 5e-7), (np.float64, 1e-15), (np.longdouble, LONG_DOUBLE_TOLERANCE)]


def read(name, dtype):
    """Return the table's rows whose input is exact in dtype."""
    with open(Path(__file__).parents[1] / "reference" / f"{name}.csv") as file:
        rows = list(csv.DictReader(file))
    exact = [row for row in rows if dtype is not np.float32 or row.get("exact_in") != "double"]
    assert len(exact) >= 10
    return exact


def columns(rows, prefix):
    def number(text):
        return np.longdouble(float.fromhex(text) if "0x" in text else text)

    return np.array([[number(v) for k, v in row.items() if k.startswith(prefix)] for row in rows])


def trace(m, d):
    return np.trace(m[:, positions(d, 2)], axis1=1, axis2=2)


@pytest.mark.parametrize(("dtype", "tolerance"), TOLERANCES)
@pytest.mark.parametrize(("domain", "d"), DOMAINS)
def test_q_and_contract(domain, d, dtype, tolerance):
    rows = read(domain, dtype)
    m, exact = columns(rows, "m"), columns(rows, "q")
    scale = trace(m, d)
    m, exact_full = m.astype(dtype), exact[:, positions(d, 4)]

    def check(result, wanted):
        assert result.dtype == dtype
        assert result.shape == wanted.shape
        assert np.max(np.abs(result - wanted).reshape(len(m), -1).max(axis=1) / scale) <= tolerance

    check(packed.q(m), exact)
    check(bingham.q(m[:, positions(d, 2)]), exact_full)
    t = np.array([[0.25, 0.125, 0], [0.125, -0.25, 0.0625], [0, 0.0625, 0.125]], dtype)[:d, :d]
    exact_qt = np.einsum("nijkl,kl->nij", exact_full, t)
    check(packed.contract(m, pack(t)), pack(exact_qt))
    check(bingham.contract(m[:, positions(d, 2)], t), exact_qt)


@pytest.mark.parametrize(("dtype", "tolerance"), TOLERANCES)
def test_uniaxial(dtype, tolerance):
    rows = read("uniaxial", dtype)
    m33, exact = columns(rows, "m")[:, 0], columns(rows, "q")
    kept = m33.astype(dtype) == m33
    result = bingham.uniaxial(m33[kept].astype(dtype))
    assert result.dtype == dtype
    assert np.abs(result - exact[kept]).max() <= tolerance


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(("domain", "d"), DOMAINS)
def test_entropy_and_multiplier(domain, d, dtype):
    rows = [row for row in read(domain, dtype) if float(row["smallest"]) > 1e-2]
    m, smallest = columns(rows, "m").astype(dtype), columns(rows, "smallest")
    full, bound = m[:, positions(d, 2)], 64 * np.finfo(dtype).eps / smallest
    exact_s, exact_b = columns(rows, "entropy")[:, 0], columns(rows, "b")
    for s, b in [(packed.entropy(m), packed.multiplier(m)), packed.entropy_multiplier(m)]:
        assert np.all(np.abs(s - exact_s) <= bound[:, 0])
        assert np.all(np.abs(b - exact_b) <= bound / smallest)
    for s, b in [
        (bingham.entropy(full), bingham.multiplier(full)),
        bingham.entropy_multiplier(full),
    ]:
        assert np.all(np.abs(s - exact_s) <= bound[:, 0])
        assert np.all(np.abs(b - exact_b[:, positions(d, 2)]) <= (bound / smallest)[:, None])


@pytest.mark.parametrize(("domain", "d"), DOMAINS)
def test_jacobian(domain, d):
    rows = read(f"{domain}_jacobian", np.float64)
    m = columns(rows, "m").astype(np.float64)
    exact = columns(rows, "dq").astype(np.float64).reshape(len(m), -1, m.shape[1])
    assert_allclose(packed.jacobian(m), exact, rtol=0, atol=1e-10)
    exact_full = exact[:, positions(d, 4)][..., positions(d, 2)] * (1 + np.eye(d)) / 2
    assert_allclose(bingham.jacobian(m[:, positions(d, 2)]), exact_full, rtol=0, atol=1e-10)
