"""What the indices mean: identities, layouts and broadcasting."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import bingham
from bingham import packed
from samples import FORM_IDS, FORMS, moments, pack, positions

pytestmark = pytest.mark.parametrize("d", [2, 3])


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("n", [1, 3, 1023, 1024, 1025, 2500])
def test_chunks_give_the_bits_of_the_packed_call(d, n, dtype):
    full, t = moments((n,), d, dtype), moments((n,), d, dtype, seed=2)
    m, rank2, rank4 = pack(full), positions(d, 2), positions(d, 4)
    assert_array_equal(bingham.q(full), packed.q(m)[:, rank4], strict=True)
    assert_array_equal(bingham.contract(full, t), packed.contract(m, pack(t))[:, rank2])
    assert_array_equal(bingham.multiplier(full), packed.multiplier(m)[:, rank2], strict=True)
    assert_array_equal(bingham.entropy(full), packed.entropy(m), strict=True)
    (s, b), (packed_s, packed_b) = bingham.entropy_multiplier(full), packed.entropy_multiplier(m)
    assert_array_equal(s, packed_s, strict=True)
    assert_array_equal(b, packed_b[:, rank2], strict=True)
    jacobian = packed.jacobian(m)[:, rank4][..., rank2] * ((1 + np.eye(d, dtype=dtype)) / 2)
    assert_array_equal(bingham.jacobian(full), jacobian, strict=True)


def test_full_jacobian_is_the_derivative(d):
    m, change, step = moments((20,), d), moments((20,), d, seed=2) - 0.25, 1e-6
    difference = (bingham.q(m + step * change) - bingham.q(m - step * change)) / (2 * step)
    derivative = np.einsum("...ijklab,...ab->...ijkl", bingham.jacobian(m), change)
    assert_allclose(derivative, difference, rtol=0, atol=1e-8)


def test_contract_takes_any_t(d):
    m, t = moments((50,), d), np.random.default_rng(3).normal(size=(50, d, d))
    wanted = np.einsum("...ijkl,...kl->...ij", bingham.q(m), t)
    assert_allclose(bingham.contract(m, t), wanted, rtol=0, atol=4e-15)
    assert_array_equal(bingham.contract(m, t - t.swapaxes(1, 2)), 0)


@pytest.mark.parametrize(("module", "form"), FORMS, ids=FORM_IDS)
@pytest.mark.parametrize(
    "batches",
    [((2500,), ()), ((), (2500,)), ((4, 1), (5,)), ((3, 2), (1, 1, 1)), ((0,), ()), ((1,), (0,))],
)
def test_broadcasting(d, module, form, batches):
    m, t = form(moments(batches[0], d)), form(moments(batches[1], d, seed=2))
    wanted = module.contract(*(np.array(a, order="C") for a in np.broadcast_arrays(m, t)))
    assert wanted.shape == np.broadcast_shapes(m.shape, t.shape)
    assert_array_equal(module.contract(m, t), wanted, strict=True)


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.longdouble])
def test_layouts(d, dtype):
    m = moments((2, 3), d, dtype)
    full, q = bingham.q(m), packed.q(pack(m))
    i, j = ([0, 1, 2, 1, 0, 0], [0, 1, 2, 2, 2, 1]) if d == 3 else ([0, 1, 0], [0, 1, 1])
    voigt = full[..., i, j][..., i, j, :]
    weights = np.sqrt(np.where(np.equal(i, j), 1, 2).astype(dtype))
    assert_array_equal(packed.to_full(q), full, strict=True)
    assert_array_equal(packed.to_voigt(q), voigt, strict=True)
    assert_array_equal(bingham.q(m, layout="voigt"), voigt, strict=True)
    mandel = bingham.q(m, layout="mandel")
    assert_array_equal(packed.to_mandel(q), mandel, strict=True)
    error = mandel - voigt * np.outer(weights, weights)
    assert np.abs(error).max() <= np.finfo(dtype).eps


def test_packing(d):
    m = moments((7,), d)
    assert_array_equal(packed.from_full(m), pack(m))
    assert_array_equal(packed.from_full(np.triu(m) + np.triu(m, 1)), pack(m))
    assert_array_equal(packed.unpack(pack(m)), m)
    assert_allclose(packed.from_traceless(pack(m - np.eye(d) / d)), pack(m), rtol=0, atol=2e-16)
