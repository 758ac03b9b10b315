"""Invalid tensors give NaN and one warning; a wrong call raises an error that says what to do."""

import pickle
import warnings

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import bingham
from bingham import packed
from samples import FORM_IDS, FORMS, FUNCTIONS, moments

both_forms = pytest.mark.parametrize(("module", "form"), FORMS, ids=FORM_IDS)
EYE = np.eye(3)


@both_forms
@pytest.mark.parametrize("function", [*FUNCTIONS, "contract", "entropy_multiplier"])
def test_one_warning_with_a_count_points_at_the_caller(module, form, function):
    good = moments((2500,))
    m, bad = good.copy(), [0, 1023, 1024, 2499]
    m[bad] = [EYE * np.nan, np.diag([np.inf, 1, 1]), -EYE, np.diag([1.1, 0, -0.1])]
    rest = [form(EYE)] if function == "contract" else []
    with pytest.warns(bingham.RefusedWarning, match="^4 of 2500 tensors refused") as caught:
        results = getattr(module, function)(form(m), *rest)
    (record,) = caught
    assert (record.filename, record.message.count, record.message.total) == (__file__, 4, 2500)
    clean = getattr(module, function)(form(good), *rest)
    pairs = zip(results, clean, strict=True) if isinstance(clean, tuple) else [(results, clean)]
    for result, wanted in pairs:
        wanted[bad] = np.nan
        assert_array_equal(result, wanted)


def test_the_warning_can_be_an_error_and_cross_processes():
    assert issubclass(bingham.RefusedWarning, RuntimeWarning)
    with warnings.catch_warnings():
        warnings.simplefilter("error", bingham.RefusedWarning)
        with pytest.raises(bingham.RefusedWarning, match=r"2 of 3 .*outside \[0, 1\]") as caught:
            bingham.uniaxial([0.5, 2, np.nan])
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.count, copy.total, str(copy)) == (2, 3, str(caught.value))


def test_the_boundary_has_a_closure_but_no_entropy():
    assert_array_equal(bingham.q(0 * EYE), 0)
    assert np.isfinite(bingham.q(np.diag([1.0005, 0, -0.0005]))).all()
    with pytest.warns(bingham.RefusedWarning, match="not positive definite"):
        assert np.isnan(bingham.entropy(np.diag([1.0, 0, 0])))


@pytest.mark.parametrize("function", [*FUNCTIONS, "entropy_multiplier"])
@pytest.mark.parametrize("d", [2, 3])
def test_asymmetry_is_located(function, d):
    m = moments((3, 700), d)
    m[2, 5, 0, 1], m[2, 5, 1, 0] = 0.25, 0.125
    message = r"not symmetric: m\[2, 5, 0, 1\] is 0.25 but m\[2, 5, 1, 0\] is 0.125; .*swapaxes"
    with pytest.raises(ValueError, match=message):
        getattr(bingham, function)(m)


def test_asymmetry_is_located_in_m_and_not_in_its_broadcast():
    m = moments((4, 1))
    m[3, 0, 1, 2] += 0.5
    with pytest.raises(ValueError, match=r"m\[3, 0, 1, 2\]"):
        bingham.contract(m, moments((2, 1, 5)))
    with pytest.raises(ValueError, match=r"m\[1, 2\]"):
        bingham.contract(m[3, 0], moments((5,)))


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.longdouble])
@pytest.mark.parametrize("scale", [2.0**-100, 1, 2.0**100])
def test_asymmetry_is_relative_to_the_trace(dtype, scale):
    def skewed(gap):
        return (scale * np.array([[0.5, gap / 2], [-gap / 2, 0.5]])).astype(dtype)

    assert_array_equal(bingham.q(skewed(0.001)), bingham.q(skewed(0)))
    with pytest.raises(ValueError, match="not symmetric"):
        bingham.q(skewed(0.0011))


@pytest.mark.parametrize("value", [np.nan, np.inf])
@pytest.mark.parametrize("index", [(0, 2), (2, 0)])
def test_a_hole_in_one_triangle_is_refused_not_asymmetric(value, index):
    m = EYE.copy()
    m[index] = value
    with pytest.warns(bingham.RefusedWarning, match="1 of 1"):
        assert np.isnan(bingham.q(m)).all()


@both_forms
@pytest.mark.parametrize("dtype", [bool, complex, object, str, "timedelta64[s]"])
def test_only_real_numbers(module, form, dtype):
    m = form(np.eye(3, dtype=int))
    with pytest.raises(TypeError, match=r"^m has dtype .* real numbers"):
        module.q(m.astype(dtype))
    with pytest.raises(TypeError, match=r"^t has dtype .* real numbers"):
        module.contract(m, m.astype(dtype))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: bingham.q(None), TypeError, "real numbers"),
        (lambda: bingham.q(np.ma.array(EYE)), TypeError, "masked"),
        (lambda: bingham.q([[1, 0], [0]]), ValueError, "equal lengths"),
        (lambda: bingham.q(1.0), ValueError, r"\(\.\.\., 3, 3\) or \(\.\.\., 2, 2\), not \(\)"),
        (lambda: bingham.q(np.ones(3)), ValueError, r"not \(3,\)"),
        (lambda: bingham.q(np.ones((3, 3, 10))), ValueError, r"not \(3, 3, 10\)"),
        (lambda: bingham.q(EYE, layout="kelvin"), ValueError, "full, voigt, mandel"),
        (lambda: packed.q(np.ones(9)), ValueError, r"\(\.\.\., 6\) or \(\.\.\., 3\)"),
        (lambda: packed.to_full(np.ones(6)), ValueError, r"^q must have shape \(\.\.\., 15\)"),
        (lambda: bingham.contract(EYE, np.eye(2)), ValueError, r"^t must have shape"),
        (lambda: bingham.contract(EYE, 1.0), ValueError, r"^t must have shape"),
        (lambda: bingham.contract([EYE] * 2, [EYE] * 3), ValueError, "do not broadcast"),
        (lambda: bingham.entropy(EYE, out=[0.0]), TypeError, "NumPy array, not list"),
        (lambda: bingham.entropy(EYE, out=np.empty(1)), ValueError, r"shape \(1,\)"),
        (lambda: bingham.entropy(EYE, out=np.empty((), "f")), TypeError, "float32.*float64"),
        (
            lambda: bingham.multiplier(EYE, out=np.broadcast_to(EYE, (3, 3))),
            ValueError,
            "read-only",
        ),
        (lambda: bingham.entropy_multiplier(EYE, out=EYE), TypeError, "tuple of two"),
    ],
)
def test_wrong_calls(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_outputs_must_not_overlap():
    b = np.empty((2, 6))
    with pytest.raises(ValueError, match="overlap"):
        packed.entropy_multiplier([[1, 0, 0, 1, 0, 1]] * 2, out=(b[1, :2], b))


@pytest.mark.skipif(np.dtype("g") == np.dtype("d"), reason="long double is double here")
@pytest.mark.parametrize("function", ["multiplier", "entropy", "entropy_multiplier", "jacobian"])
def test_long_double_is_never_narrowed_silently(function):
    with pytest.raises(TypeError, match=f"{function} has no long double form.*float64"):
        getattr(bingham, function)(EYE.astype(np.longdouble))
