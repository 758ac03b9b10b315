"""Holds a library to the figures of Jiang and Yu, and docs/paper.md to the library.

Usage: figures.py MANIFEST OUTPUT_OF_VERIFY DOCUMENT
"""

import json
import re
import sys
from fractions import Fraction
from pathlib import Path

TIMES = "\N{MULTIPLICATION SIGN}"

# Break points, and then the terms and the L2 error of each interval.
INTERVALS = {
    "circle": (
        "0 0.5 0.73 0.84 0.91 0.96 1",
        [19, 19, 18, 18, 18, 18],
        [e * 1e-18 for e in (7.34, 2.30, 5.45, 7.64, 8.97, 5.41)],
    ),
    "uniaxial": (
        "0 0.045 0.103 0.2 0.36 2/3 1.26 1.56 1.73 1.84 1.925 2",
        [18] * 11,
        [e * 1e-17 for e in (1.41, 2.34, 2.88, 1.69, 3.42, 1.28, 1.13, 1.26, 1.38, 1.8, 1.89)],
    ),
}
# The published errors in one variable are this multiple of the true ones, but for two rows. The
# true errors of those come from an independent computation.
PUBLISHED_EXCESS = 1.43
OTHER_ROWS = {("circle", 3): 1.27e-17, ("circle", 5): 2.39e-17}

# The ends of x and y, and then the terms in x and y and the L2 error of eta1, eta2 and eta3.
BLOCKS = [
    ("-1 1 0 1", (17, 15, 7.26e-15), (17, 15, 9.27e-15), (17, 16, 9.07e-15)),
    ("-1 -1/3 -2/3 0", (22, 22, 4.88e-15), (22, 21, 6.48e-15), (23, 21, 9.78e-15)),
    ("-1/3 1 -2/3 0", (16, 20, 6.11e-15), (16, 20, 3.99e-15), (16, 21, 8.18e-15)),
    ("-1 -4/5 -1 -2/3", (24, 26, 9.77e-15), (23, 26, 8.63e-15), (23, 26, 7.68e-15)),
    ("-4/5 -1/3 -1 -2/3", (23, 24, 9.71e-15), (23, 25, 9.46e-15), (22, 26, 8.04e-15)),
    ("-1/3 1 -1 -2/3", (20, 24, 9.72e-15), (21, 24, 6.23e-15), (22, 25, 9.69e-15)),
]

# Terms in x and y, and the order of magnitude that the paper gives for the L2 error.
GLOBAL = {"circle": (125, 1, 1e-18), "uniaxial": (150, 1, 1e-16), "sphere": (90, 75, 1e-15)}

# In one variable only rounding is left. On the sphere the truncation shows, most in the corners.
COMPILED_BOUNDS = {
    "paper": {"circle": 5e-16, "uniaxial": 3e-16, "sphere": 3e-13},
    "paper_global": {"circle": 5e-16, "uniaxial": 6e-16, "sphere": 1.2e-13},
}


def kept_terms(fit, block, function):
    rows = fit["kernels"][block["kernel"] - 1]["degrees"][function]
    assert len(set(rows)) == 1, f"the terms do not form a rectangle: {rows}"
    return len(rows), rows[0] + 1


def assert_ends(block, ends):
    found = [Fraction(end) for axis in block["bounds"] for end in axis]
    assert found == [Fraction(end) for end in ends], (found, ends)


def assert_near(found, wanted, share):
    assert abs(found / wanted - 1) <= share, f"{found} is not within {share:.0%} of {wanted}"


def interval_rows(domain, fit):
    points, terms, errors = INTERVALS[domain]
    assert len(fit["blocks"]) == len(errors)
    for index, block in enumerate(fit["blocks"]):
        lo, hi = points.split()[index : index + 2]
        count, published, ours = terms[index], errors[index], block["l2_error"][0]
        assert_ends(block, (lo, hi))
        # All blocks of a lookup fit are padded to the longest; the error tells what each keeps.
        padded = max(terms) if fit["method"] == "lookup" else count
        assert kept_terms(fit, block, 0) == (padded, 1)
        assert_near(ours, OTHER_ROWS.get((domain, index + 1), published / PUBLISHED_EXCESS), 0.02)
        yield f"[{lo}, {hi}]", count, published, ours, f"{published / ours:.2f}"


def block_rows(fit):
    assert len(fit["blocks"]) == len(BLOCKS)
    for index, (ends, *functions) in enumerate(BLOCKS):
        block = fit["blocks"][index]
        assert_ends(block, ends.split())
        for k, (in_x, in_y, published) in enumerate(functions):
            ours = block["l2_error"][k]
            assert kept_terms(fit, block, k) == (in_x, in_y)
            assert_near(ours, published, 0.04)
            ratio = f"{published / ours:.2f}"
            yield index + 1, fit["functions"][k], f"{in_x} {TIMES} {in_y}", published, ours, ratio


def global_rows(domain, fit):
    in_x, in_y, published = GLOBAL[domain]
    (block,) = fit["blocks"]
    for k, ours in enumerate(block["l2_error"]):
        assert kept_terms(fit, block, k) == (in_x, in_y)
        assert published / 3 < ours < published * 3, (domain, ours)
        terms = in_x if in_y == 1 else f"{in_x} {TIMES} {in_y}"
        yield domain, fit["functions"][k], terms, f"about {published:.0e}", ours


def check_compiled(evaluator, bound, verified):
    """Each function ran at least on the scalar path, and keeps the bound wherever it ran."""
    for function in evaluator["functions"]:
        line = rf"^{evaluator['domain']}, double +{function['name']} +(\w+) +error (\S+)"
        errors = dict(re.findall(line, verified, re.MULTILINE))
        assert "scalar" in errors, f"{function['packed']} was not verified"
        for isa, error in errors.items():
            assert float(error) <= bound, (function["packed"], isa, error)


def document_rows(name, evaluator):
    domain, (fit,) = evaluator["domain"], evaluator["fits"]
    if name == "paper_global":
        yield from global_rows(domain, fit)
    else:
        yield from block_rows(fit) if domain == "sphere" else interval_rows(domain, fit)
    yield f"`{name}`", domain, evaluator["functions"][0]["measured"]["error"]


def main():
    manifest, verified, document = (Path(path).read_text("utf-8") for path in sys.argv[1:])
    library = json.loads(manifest)
    name, evaluators = library["name"], library["evaluators"]
    assert [e["domain"] for e in evaluators] == ["circle", "uniaxial", "sphere"]
    missing = []
    for evaluator in evaluators:
        assert (evaluator["form"], evaluator["type"]) == ("eigen", "double")
        check_compiled(evaluator, COMPILED_BOUNDS[name][evaluator["domain"]], verified)
        for row in document_rows(name, evaluator):
            cells = (f"{cell:.2e}" if isinstance(cell, float) else str(cell) for cell in row)
            line = f"| {' | '.join(cells)} |"
            if line not in document.splitlines():
                missing.append(line)
    if missing:
        sys.exit("docs/paper.md lacks these current rows:\n" + "\n".join(missing))


if __name__ == "__main__":
    main()
