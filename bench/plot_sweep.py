#!/usr/bin/env python3
"""Draws the CSV of `genspec tune --sweep` as an SVG of time against measured error."""

import argparse
import csv
import math
import sys
from collections import Counter
from dataclasses import dataclass
from html import escape
from pathlib import Path

WIDTH, HEIGHT = 850, 440
LEFT, RIGHT, TOP, BOTTOM = 64, 600, 48, 384  # the frame; the legend stands to its right
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
DASHES = {"float": "6 4", "long double": "2 3"}
COLUMNS = ("domain", "type", "isa", "error", "ns")


@dataclass(frozen=True, order=True)
class Point:
    error: float
    ns: float


Curves = dict[tuple[str, str, str], list[Point]]  # by domain, type and instruction set


@dataclass(frozen=True)
class LogAxis:
    first: float
    last: float
    start: float
    end: float

    def place(self, value: float) -> float:
        share = math.log(value / self.first) / math.log(self.last / self.first)
        return round(self.start + share * (self.end - self.start), 1)


def read_curves(files: list[Path]) -> Curves:
    curves: Curves = {}
    for file in files:
        rows = csv.DictReader(file.read_text(encoding="utf-8-sig").splitlines(), restval="")
        if not set(COLUMNS) <= set(rows.fieldnames or ()):
            raise ValueError(f"{file} needs the columns {', '.join(COLUMNS)}, as a sweep has them")
        for row in rows:
            try:
                point = Point(float(row["error"]), float(row["ns"]))
            except ValueError:
                point = Point(math.nan, math.nan)
            if not (1e-99 < point.error < 1e99 and 1e-99 < point.ns < 1e99):
                raise ValueError(f"{file}:{rows.line_num}: error and ns must be positive numbers")
            curves.setdefault((row["domain"], row["type"], row["isa"]), []).append(point)
    if not curves:
        raise ValueError("the sweep has no rows; run it again")
    return curves


def time_ticks(least: float, most: float) -> list[float]:
    """Steps of 1, 2, 5 from just below the least time to just above the greatest."""
    decades = range(math.floor(math.log10(least)) - 1, math.ceil(math.log10(most)) + 2)
    steps = [digit * 10.0**decade for decade in decades for digit in (1, 2, 5)]
    low, high = max(s for s in steps if s < least), min(s for s in steps if s > most)
    return [step for step in steps if low <= step <= high]


def text(x: float, y: float, markup: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {extra}>{markup}</text>'


def draw_axes(points: list[Point]) -> tuple[LogAxis, LogAxis, list[str]]:
    loosest = math.floor(math.log10(max(p.error for p in points))) + 1
    tightest = math.floor(math.log10(min(p.error for p in points)))
    ticks = time_ticks(min(p.ns for p in points), max(p.ns for p in points))
    across = LogAxis(10.0**loosest, 10.0**tightest, LEFT, RIGHT)
    up = LogAxis(ticks[0], ticks[-1], BOTTOM, TOP)

    parts = []
    for power in range(loosest, tightest - 1, -1 - (loosest - tightest) // 12):
        x, exponent = across.place(10.0**power), str(power).replace("-", "&#8722;")
        parts.append(f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>')
        parts.append(text(x, BOTTOM + 20, f'10<tspan dy="-5" font-size="10">{exponent}</tspan>'))
    for tick in ticks:
        parts.append(f'<path d="M{LEFT} {up.place(tick)}H{RIGHT}" stroke="#e4e4e4"/>')
        parts.append(text(LEFT - 8, up.place(tick) + 4, f"{tick:g}", "end"))
    parts.append(f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="#444"/>')
    parts.append(text((LEFT + RIGHT) / 2, BOTTOM + 44, "Largest measured error"))
    parts.append(
        text(-(TOP + BOTTOM) / 2, 18, "Time for one input, ns", extra='transform="rotate(-90)"')
    )
    return across, up, parts


def draw_curve(places: list[tuple[float, float]], colour: str, type_name: str) -> str:
    line = " ".join(f"{x},{y}" for x, y in places)
    fill = "#fff" if type_name in DASHES else colour
    dots = "".join(f'<circle cx="{x}" cy="{y}" r="3" fill="{fill}"/>' for x, y in places)
    return (
        f'<g stroke="{colour}" stroke-width="1.75"><polyline points="{line}" fill="none" '
        f'stroke-dasharray="{DASHES.get(type_name, "none")}"/>{dots}</g>'
    )


def draw(curves: Curves, title: str) -> str:
    across, up, parts = draw_axes([point for curve in curves.values() for point in curve])
    # Dashes stand for the type. A domain keeps its colour unless it repeats on a second path.
    domains = list(dict.fromkeys(domain for domain, _, _ in curves))
    repeats: Counter[tuple[str, str]] = Counter()
    spacing = min(22, (BOTTOM - TOP) // len(curves))
    for row, ((domain, type_name, isa), curve) in enumerate(curves.items()):
        shade = domains.index(domain) + len(domains) * repeats[domain, type_name]
        repeats[domain, type_name] += 1
        colour = COLOURS[shade % len(COLOURS)]
        places = [(across.place(p.error), up.place(p.ns)) for p in sorted(curve)]
        y = TOP + 8 + row * spacing
        parts.append(draw_curve(places, colour, type_name))
        parts.append(draw_curve([(RIGHT + 16, y), (RIGHT + 44, y)], colour, type_name))
        parts.append(text(RIGHT + 54, y + 4, escape(f"{domain}, {type_name}, {isa}"), "start"))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="12">',
            f"<title>{escape(title)}</title>",
            '<rect width="100%" height="100%" fill="#fff"/>',
            text(LEFT, 28, escape(title), "start", 'font-size="15" font-weight="bold"'),
            *parts,
            "</svg>\n",
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv", nargs="+", type=Path, help="one or more sweeps")
    parser.add_argument("-o", "--output", type=Path, help="the SVG (default: standard output)")
    parser.add_argument("--title", default="Accuracy against speed")
    options = parser.parse_args()
    try:
        picture = draw(read_curves(options.csv), options.title)
        if options.output:
            options.output.write_text(picture, encoding="utf-8")
        else:
            sys.stdout.write(picture)
    except (OSError, ValueError, csv.Error) as failure:
        parser.exit(2, f"{parser.prog}: {failure}\n")


if __name__ == "__main__":
    main()
