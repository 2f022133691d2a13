"""The script and the style sheet of the canvas, which the app and exported HTML share."""

from __future__ import annotations

import json
from importlib.util import find_spec
from pathlib import Path

from carpool.resources import CANVAS
from carpool.view.stage import constants

# There is no build step: these files share one scope, in this order.
_PLAYER = (
    "dom",
    "menu",
    "paint",
    "camera",
    "pane",
    "reel",
    "charts",
    "legend",
    "transport",
    "keys",
    "player",
)
_APP = (
    "saved",
    "wire",
    "pointer",
    "header",
    "panels",
    "cards",
    "notices",
    "rules",
    "dials",
    "studies",
    "app",
)


def page_script(standalone: bool) -> str:
    """The player and either the app round it or the few lines that run it alone."""
    names = (*_PLAYER, *(("standalone",) if standalone else _APP))
    sheets = ("player", "modes") if standalone else ("player", "modes", "app")
    css = "\n".join(_read(CANVAS / f"{name}.css") for name in sheets)
    return "\n".join(
        [
            "const vis = {};",
            # The bundle fills `exports` where there is one, and so leaves no global behind.
            f"(function (exports, module) {{ {_vis_network()}\n}})(vis, {{}});",
            f"const STYLE = {json.dumps(constants())};",
            f"const CSS_TEXT = {json.dumps(css)};",
            *(_read(CANVAS / f"{name}.js") for name in names),
        ]
    )


def _vis_network() -> str:
    # Found without importing pyvis, which would import IPython.
    spec = find_spec("pyvis")
    assert spec and spec.origin
    bundle = _read(Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js")
    return bundle.partition("//# sourceMappingURL")[0]


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
