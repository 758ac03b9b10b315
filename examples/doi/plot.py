"""Runs the Doi examples and draws their output as an SVG picture on standard output."""

import argparse
import csv
import math
import subprocess
import sys
from pathlib import Path

Row = dict[str, float]
Point = tuple[float, float]

SIDE, PITCH, LEFT, TOP = 240, 305, 50, 36
BLUE, ORANGE = "#1f64b0", "#c8500a"


def run(program: Path, options: str) -> list[Row]:
    """Returns the rows that a program prints."""
    try:
        text = subprocess.check_output([program.absolute(), *options.split()], text=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"cannot run {program}: {error}; build the examples and name their folder")
    return [{name: float(row[name]) for name in row} for row in csv.DictReader(text.splitlines())]


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#222") -> str:
    """Returns a line of text."""
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def stroke(path: str, colour: str, width: float = 1.6) -> str:
    """Returns an unfilled path."""
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def chart(xs: list[float], ys: list[float], curves: list[tuple[str, str, list[Point]]]) -> str:
    """Draws named, coloured curves over time. The ticks xs and ys span the frame."""

    def across(x: float) -> float:
        return SIDE * (x - xs[0]) / (xs[-1] - xs[0])

    def down(y: float) -> float:
        return SIDE * (ys[-1] - y) / (ys[-1] - ys[0])

    parts = [label(SIDE / 2, SIDE + 34, "time")]
    parts += [label(across(x), SIDE + 16, f"{x:g}") for x in xs]
    for y in ys:
        parts += [label(-6, down(y) + 4, f"{y:g}", "end")]
        parts += [stroke(f"M0 {down(y):.0f}H{SIDE}", "#ddd", 1)]
    for index, (name, colour, points) in enumerate(curves):
        path = " ".join(f"{across(x):.1f},{down(y):.1f}" for x, y in points)
        parts += [stroke("M" + path, colour)]
        parts += [label(SIDE - 8, 18 + 16 * index, name, "end", colour)]
    return "\n".join(parts)


def relaxation(folder: Path) -> str:
    """Draws the free energy at rest, by both steppers."""
    curves = []
    for name, colour, options in (
        ("explicit, dt = 0.01", BLUE, "--steps 300 --every 3"),
        ("implicit, dt = 0.05", ORANGE, "--implicit --dt 0.05 --steps 60 --every 1"),
    ):
        rows = run(folder / "doi_homogeneous", "--order 0.2 " + options)
        curves.append((name, colour, [(row["time"], row["free_energy"]) for row in rows]))
    return chart([0, 1, 2, 3], [-4.05, -4, -3.95, -3.9, -3.85, -3.8], curves)


def shear(folder: Path) -> str:
    """Draws the director's angle, continued through its half turns."""
    curves = []
    for name, colour, rate in (("shear 1: tumbling", BLUE, 1), ("shear 10: aligned", ORANGE, 10)):
        options = f"--shear {rate} --order 0.6 --angle 60 --steps 6000 --every 20"
        angle, points = 0.0, []
        for row in run(folder / "doi_homogeneous", options):
            angle += math.remainder(row["angle"] - angle, 180)
            points.append((row["time"], angle))
        curves.append((name, colour, points))
    return chart([0, 20, 40, 60], [-540, -360, -180, 0, 180], curves)


def directors(folder: Path) -> str:
    """Draws a dash along each cell's director, in orange where the order is low."""
    cells = 24
    size = SIDE / cells
    paths = {BLUE: "", ORANGE: ""}
    for row in run(folder / "doi_field", f"--width {cells} --height {cells} --steps 600"):
        angle = math.radians(row["angle"])
        dx, dy = 0.85 * size * math.cos(angle), -0.85 * size * math.sin(angle)
        x, y = size * (row["x"] + 0.5) - dx / 2, SIDE - size * (row["y"] + 0.5) - dy / 2
        paths[ORANGE if row["order"] < 0.55 else BLUE] += f"M{x:.1f} {y:.1f}l{dx:.1f} {dy:.1f}"
    dashes = "\n".join(stroke(path, colour) for colour, path in paths.items())
    return dashes + label(SIDE / 2, SIDE + 20, "order below 0.55", colour=ORANGE)


def main() -> None:
    """Prints the three panels side by side."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder of the built programs: build/bin")
    folder = parser.parse_args().folder
    panels = {
        "Free energy at rest": relaxation(folder),
        "Director in shear, degrees": shear(folder),
        "Directors on a grid at time 3": directors(folder),
    }
    size = f'width="{PITCH * len(panels)}" height="{TOP + SIDE + 44}"'
    font = 'font-family="sans-serif" font-size="12"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>')
    print(f'<rect {size} fill="white"/>')
    for index, (title, drawing) in enumerate(panels.items()):
        print(f'<g transform="translate({LEFT + PITCH * index} {TOP})">')
        print(label(SIDE / 2, -12, title), drawing, sep="\n")
        print(stroke(f"M0 0H{SIDE}V{SIDE}H0Z", "#888", 1) + "</g>")
    print("</svg>")


if __name__ == "__main__":
    main()
