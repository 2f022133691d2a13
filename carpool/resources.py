"""Where the app's files are: inside the package when installed, beside it in a checkout."""

from __future__ import annotations

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
APP = ROOT / "app.py"
PAGE = ROOT / "components" / "page"
SAMPLES = ROOT / "sample_graphs"
