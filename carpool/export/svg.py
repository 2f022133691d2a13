"""A figure as SVG, with its text kept as text."""

from __future__ import annotations

from html import escape

from carpool.export.figure import PALETTE, Blot, Figure, Line, Shape


def write_svg(figure: Figure) -> str:
    size = f'width="{figure.width}" height="{figure.height}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}'
            f' viewBox="0 0 {figure.width} {figure.height}"'
            ' font-family="Helvetica, Arial, sans-serif"'
            ' stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">',
            f"<title>{escape(figure.title)}</title>",
            f'<rect {size} fill="{PALETTE["paper"]}"/>',
            *map(_element, figure.shapes),
            "</svg>\n",
        ]
    )


def _element(shape: Shape) -> str:
    if isinstance(shape, Blot):
        return f'<polygon points="{_points(shape.points)}" fill="{PALETTE[shape.colour]}"/>'
    if isinstance(shape, Line):
        colour, width, dashes, opacity = shape.stroke
        extras = f' stroke-dasharray="{" ".join(map(str, dashes))}"' * bool(dashes)
        extras += f' opacity="{opacity}"' * (opacity < 1)
        return (
            f'<polyline points="{_points(shape.points)}" fill="none" stroke="{PALETTE[colour]}"'
            f' stroke-width="{width}"{extras}/>'
        )
    extras = ' text-anchor="middle"' * shape.centred + ' font-weight="bold"' * shape.bold
    return (
        f'<text x="{shape.at.real:.1f}" y="{shape.at.imag + 0.35 * shape.size:.1f}"'
        f' font-size="{shape.size}" fill="{PALETTE[shape.colour]}"{extras}>'
        f"{escape(shape.text)}</text>"
    )


def _points(points: list[complex]) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)
