"""The picture as a LaTeX document with named nodes and styles, made to be edited."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from carpool.export.figure import PALETTE, Moment
from carpool.view import style
from carpool.view.marks import Marks
from carpool.view.projector import Still

_POINTS = 0.5  # per pixel
_ESCAPES = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: c + "{}" for c in "-,<>"},  # TeX would join pairs of these into one sign
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}",
    "−": "$-$",
    "★": r"$\star$",
}
_PREAMBLE = r"""\documentclass[tikz,border=6pt]{standalone}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usetikzlibrary{arrows.meta,backgrounds,decorations.markings}
\begin{document}"""
_STYLES = r"""  vertex/.style={draw=cpmuted, fill=white, rounded corners=8pt, minimum size=16pt,
    inner sep=3pt, font=\sffamily\scriptsize},
  badge/.style={rounded corners=3pt, inner sep=1.2pt, font=\sffamily\bfseries\tiny, yshift=1pt},
  directed/.style={postaction={decorate, decoration={markings,
    mark=at position 0.5 with {\arrow[solid, xshift=3pt]{Stealth[length=7pt, width=6pt]}}}}},
  tail label/.style={{Circle[length=5pt]}-},
  head label/.style={-{Circle[length=5pt]}},"""


def write_tikz(now: Moment) -> str:
    colours = [rf"\definecolor{{cp{name}}}{{HTML}}{{{rgb[1:]}}}" for name, rgb in PALETTE.items()]
    strokes = {
        **{f"{kind} edge": stroke for kind, stroke in style.EDGES.items()},
        **{f"{kind} halo": stroke for kind, stroke in style.HALOS.items()},
        "turned": style.TURNED,
    }
    lines = [_PREAMBLE, *colours, r"\begin{tikzpicture}[x=0.5pt, y=-0.5pt,", _STYLES]
    lines += [f"  {name}/.style={{{_stroke(stroke)}}}," for name, stroke in strokes.items()]
    lines += [
        f"  {tone}/.style={{fill=cp{fill}, text=cp{ink}}},"
        for tone, (fill, ink) in style.TONES.items()
    ]
    lines.append("]")
    xs = [point.real for point in now.positions.values()]
    for i, (_, still, marks) in enumerate(now.panes):
        shift = i * (max(xs) - min(xs) + 120)
        lines += _graph(still, marks, {v: p + shift for v, p in now.positions.items()}, "vw"[i])
    return "\n".join([*lines, r"\end{tikzpicture}", r"\end{document}", ""])


def needs_unicode_engine(text: str) -> bool:
    return bool(re.search("[^\x00-\u017f]", text))


def _tex(text: object) -> str:
    return "".join(_ESCAPES.get(c, c) for c in str(text))


def _stroke(stroke: style.Stroke) -> str:
    options = [f"cp{stroke.colour}", f"line width={stroke.width * _POINTS:g}pt"]
    if stroke.dashes:
        on, off = (length * _POINTS for length in stroke.dashes)
        options.append(f"dash pattern=on {on:g}pt off {off:g}pt")
    if stroke.opacity < 1:
        options.append(f"opacity={stroke.opacity}, line cap=round")
    return ", ".join(options)


def _graph(still: Still, marks: Marks, at: dict[str, complex], prefix: str) -> Iterator[str]:
    ids = {node.name: f"{prefix}{i}" for i, node in enumerate(still["nodes"])}
    for name, badge, tone, _ in still["nodes"]:
        point = at[str(name)]
        yield rf"\node[vertex] ({ids[name]}) at ({point.real:g}, {point.imag:g}) {{{_tex(name)}}};"
        yield rf"\node[badge, {tone}] at ({ids[name]}.north east) {{{_tex(badge)}}};"
    yield r"\begin{scope}[on background layer]"
    paths = {}
    for edge in still["edges"]:
        if edge.tail == edge.head:
            shape = f"[out=100, in=170, min distance={edge.bend * 1.5:g}pt]"
        else:
            length = abs(at[str(edge.head)] - at[str(edge.tail)])
            angle = math.degrees(math.atan2(4 * edge.bend, length))
            shape = f"[bend right={angle:.0f}]" if edge.bend else ""
        paths[edge.id] = f"({ids[edge.tail]}) to{shape} ({ids[edge.head]});"
    for kind, lit in marks["halos"].items():
        yield from (rf"\draw[{kind} halo] {paths[i]}" for i in lit if i in paths)
    for edge in still["edges"]:
        options = [f"{edge.kind} edge"]
        options += ["turned"] * (edge.id in marks["turned"]) + ["directed"] * (edge.kind != "new")
        if edge.dot is not None:
            options.append("tail label" if edge.dot == edge.tail else "head label")
        yield rf"\draw[{', '.join(options)}] {paths[edge.id]}"
    yield r"\end{scope}"
