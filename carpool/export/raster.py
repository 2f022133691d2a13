"""A figure as PDF or PNG, and a series of them as a GIF, through matplotlib."""

from __future__ import annotations

import io
import logging
import warnings
from collections.abc import Iterable
from functools import cache

from matplotlib import figure as canvas
from matplotlib import font_manager, rc_context
from matplotlib.collections import PatchCollection
from matplotlib.patches import Polygon
from PIL import Image, ImageOps

from carpool.export.figure import PALETTE, Blot, Figure, Line, Text

_MAX_PIXELS = 6000
_BUNDLED_FONT = "DejaVu Sans"

# It reports each fallback font that has no bold face.
logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)


def render(figure: Figure, kind: str, scale: float = 2) -> bytes:
    # At 72 dots an inch, a point of line width or type is one unit of the figure.
    page = canvas.Figure((figure.width / 72, figure.height / 72), facecolor=PALETTE["paper"])
    axes = page.add_axes((0, 0, 1, 1), xlim=(0, figure.width), ylim=(figure.height, 0))
    axes.set_axis_off()
    patches = [_patch(shape) for shape in figure.shapes if not isinstance(shape, Text)]
    buffer = io.BytesIO()
    settings = {"lines.scale_dashes": False, "pdf.fonttype": 42, "text.usetex": False}
    with rc_context(settings), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph")  # reported by missing_glyphs instead
        axes.add_collection(
            PatchCollection(patches, match_original=True, capstyle="round", joinstyle="round")
        )
        for text in (shape for shape in figure.shapes if isinstance(shape, Text)):
            axes.text(
                text.at.real,
                text.at.imag + 0.35 * text.size,
                text.text,
                size=text.size,
                color=PALETTE[text.colour],
                family=list(
                    dict.fromkeys([_BUNDLED_FONT, *filter(None, map(_font_for, text.text))])
                ),
                weight="bold" if text.bold else "normal",
                ha="center" if text.centred else "left",
                parse_math=False,
            )
        dpi = 72 * min(scale, _MAX_PIXELS / max(figure.width, figure.height))
        page.savefig(buffer, format=kind, dpi=dpi)
    return buffer.getvalue()


def animate(frames: Iterable[tuple[Figure, int]]) -> bytes:
    """Each frame comes with its time on screen, in milliseconds."""
    images: list[Image.Image] = []
    durations = []
    for figure, duration in frames:
        scale = min(1.15, 1100 / max(figure.width, figure.height))
        image = Image.open(io.BytesIO(render(figure, "png", scale))).convert("RGB")
        if images and image.size != images[0].size:  # neighbourhoods differ in size
            image = ImageOps.pad(image, images[0].size, color=PALETTE["paper"])
        images.append(image.quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE))
        durations.append(duration)
    buffer = io.BytesIO()
    images[0].save(
        buffer, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0
    )
    return buffer.getvalue()


def missing_glyphs(figure: Figure) -> str:
    """The characters that no installed font can draw."""
    text = "".join(shape.text for shape in figure.shapes if isinstance(shape, Text))
    return "".join(c for c in dict.fromkeys(text) if not _font_for(c))


@cache
def _font_for(character: str) -> str | None:
    fonts = font_manager.fontManager.ttflist
    for font in sorted(fonts, key=lambda font: (font.name != _BUNDLED_FONT, font.name)):
        is_real = not font.name.startswith("Last Resort")
        if is_real and font_manager.get_font(font.fname).get_char_index(ord(character)):
            return font.name
    return None


def _patch(shape: Line | Blot) -> Polygon:
    points = [(point.real, point.imag) for point in shape.points]
    if isinstance(shape, Blot):
        return Polygon(points, facecolor=PALETTE[shape.colour], linewidth=0)
    colour, width, dashes, opacity = shape.stroke
    return Polygon(
        points,
        closed=False,
        fill=False,
        edgecolor=(PALETTE[colour], opacity),
        linewidth=width,
        linestyle=(0, dashes) if dashes else "solid",
    )
