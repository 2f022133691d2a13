"""Where the app's files are, and what it runs on.

The files are inside the package when it is installed, and beside it in a checkout.
"""

from __future__ import annotations

import sys
from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
APP = ROOT / "app.py"
PAGE = ROOT / "components" / "page"
SAMPLES = ROOT / "sample_graphs"

IN_BROWSER = sys.platform == "emscripten"
HAS_NUMPY = find_spec("numpy") is not None
