"""Makes reports with genspec, and reads their figures back."""

import json
import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree


def generate(spec):
    """The manifest for a spec's text."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "spec.lua")
        path.write_text(spec, "utf-8")
        subprocess.run(
            ["genspec", "generate", path, "-o", folder], check=True, stdout=subprocess.DEVNULL
        )
        return json.loads(next(Path(folder).glob("*.json")).read_text("utf-8"))


def run_report(manifest):
    """The finished process, and the bytes of the page if there is one."""
    with tempfile.TemporaryDirectory() as folder:
        text = json.dumps(manifest, ensure_ascii=False)
        Path(folder, "library.json").write_text(text, "utf-8", "surrogateescape")
        process = subprocess.run(["genspec", "report", folder], capture_output=True, check=False)
        return process, b"".join(page.read_bytes() for page in Path(folder).glob("*.html"))


def report(manifest):
    """The page's root and size. It is parsed as XML, which forgives no stray character."""
    process, text = run_report(manifest)
    assert process.returncode == 0, process.stderr
    return ElementTree.fromstring(text), len(text)


def figure(parent, kind):
    return parent.find(f".//figure[@class='{kind}']/svg")


def rows(parent):
    return [["".join(cell.itertext()) for cell in row] for row in parent.iter("tr")]


def outlines(path):
    """The lists of points in a path of M, H and V commands."""
    for part in path.get("d").split("M")[1:]:
        numbers = [float(word) for word in re.findall(r"-?[\d.]+", part)]
        if "H" in part:
            left, bottom, right, top, _ = numbers
            yield [(left, bottom), (right, bottom), (right, top), (left, top)]
        else:
            yield list(zip(numbers[::2], numbers[1::2], strict=True))


def shapes(svg):
    """The fill and outline of each block of a map."""
    return [
        (layer.get("fill"), outline)
        for layer in svg.find(".//g[@class='blocks']")
        for path in layer.iter("path")
        for outline in outlines(path)
    ]


def sides(outline):
    return zip(outline, outline[1:] + outline[:1], strict=True)


def area(outline):
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides(outline))) / 2


def fills_at(blocks, x, y):
    def crossings(outline):
        return sum(
            (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
            for (x0, y0), (x1, y1) in sides(outline)
        )

    return [fill for fill, outline in blocks if crossings(outline) % 2]


def luminance(fill):
    channels = zip((0.2126, 0.7152, 0.0722), bytes.fromhex(fill[1:]), strict=True)
    return sum(weight * (byte / 255) ** 2.2 for weight, byte in channels)


def vertical_axis(svg, convert=float):
    """A function from a pixel's y to the converted value that a reader finds on the axis."""
    grid = svg.find("path[@class='grid']").get("d")
    heights = [float(y) for y in re.findall(r" ([\d.]+)H", grid)]
    labels = [
        label.text.replace("\N{MINUS SIGN}", "-") for label in svg.findall("text[@class='end']")
    ]
    first, last = convert(float(labels[0])), convert(float(labels[len(heights) - 1]))
    return lambda y: first + (last - first) * (y - heights[0]) / (heights[-1] - heights[0])
