"""Cuts a generated closure down to its polynomial stage.

The result maps the fit's variables to its functions. It keeps the generated search for the block,
the sorting and the kernels as they are, and loses only the tensor algebra before and after them.
"""

import re
from pathlib import Path


def _replace(pattern: str, replacement: str, text: str) -> str:
    changed, count = re.subn(pattern, replacement, text, flags=re.DOTALL)
    if count == 0:
        raise SystemExit(f"the generated code has no /{pattern}/; update {__file__} to match it")
    return changed


def _body(function: str) -> str:
    """A pattern for a function's definition, whose groups are its head and its body."""
    return rf"( {function}\([^;{{]*\) \{{\n)(.*?)(?=\n\}}\n)"


def _prepare(kernels: str) -> str:
    """The statements of q_prepare that lead from the variables to their cell."""
    found = re.search(_body("q_prepare"), kernels, re.DOTALL)
    body = found[2] if found else ""
    variables = re.findall(r"kept->variable\[\d\] = (\w+);", body)
    stores = re.findall(r"kept->(?:variable\[\d\]|cell) = [^;]+;", body)
    if not variables:
        raise SystemExit(f"q_prepare has changed; update {__file__} to match it")
    statements = stores
    for kind, name, value in reversed(re.findall(r"const (vec|mask) (\w+) = ([^;]+);", body)):
        if re.search(rf"\b{name}\b", " ".join(statements)):
            source = f"m[{variables.index(name)}]" if name in variables else value
            statements = [f"const {kind} {name} = {source};", *statements]
    return "\n".join(statements)


def cut_to_polynomials(folder: Path, stem: str, variables: int, functions: int) -> None:
    """Edits the library in place: the q of `stem` then maps x[n][variables] to g[n][functions]."""
    header, source = folder / f"{stem}_kernels.h", folder / f"{stem}.c"
    text = header.read_text()
    finish = "".join(f"put(q_out, {k}, g[{k}]);\n" for k in range(functions))
    text = _replace(_body("q_prepare"), r"\1" + _prepare(text), text)
    text = _replace(_body("q_finish"), rf"\1{finish}return vless(vset(1), vset(0));", text)

    before, mark, rest = text.partition("/* ---- q ---- */")
    section, next_mark, after = rest.partition("/* ---- ")
    for calls, width in (("load|prefetch_source", variables), ("flush|prefetch_sink", functions)):
        section = _replace(rf"\b((?:{calls})\w*\([^,()]+), \d+,", rf"\1, {width},", section)
    section = re.sub(
        r"(\d+), (\d+), (SOON|LATER)",
        lambda lines: (
            f"{min(int(lines[1]), functions)}, {min(int(lines[2]), functions)}, {lines[3]}"
        ),
        section,
    )
    header.write_text(before + mark + section + next_mark + after)

    widths = r"( q_paths = \{\s*\.in_width = \{)\d+(.*?\.out_width = \{)\d+"
    source.write_text(_replace(widths, rf"\g<1>{variables}\g<2>{functions}", source.read_text()))
