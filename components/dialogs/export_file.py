"""Downloads, and the share link."""

from __future__ import annotations

import mimetypes
import re

import streamlit as st

from carpool.errors import CarpoolError
from carpool.export.files import KINDS, export
from carpool.formats.own.link import to_query
from carpool.lessons import lessons
from carpool.run import Cursor
from carpool.session.channel import Channel
from components.canvas import show_link
from components.dialogs.common import progress

_NAMES = {"tex": "TikZ", "graphml": "GraphML"}
# Beyond this many updates, a file is made only on request.
_QUICK = 300


def show(channel: Channel) -> None:
    bench = channel.bench
    timeline, first = bench.timeline, "html"
    try:
        query = to_query(bench.link(), lessons())
    except CarpoolError as error:
        st.text(f"{error} Share the TOML file instead.")
        first = "toml"
    else:
        st.caption(
            "A link to this scenario, algorithm and step, for anyone who can reach this server"
        )
        show_link(f"{(st.context.url or '').rstrip('/')}/?{query}")
    kind = st.radio(
        "Download",
        list(KINDS),
        list(KINDS).index(first),
        format_func=lambda kind: _NAMES.get(kind, kind.upper()),
        horizontal=True,
    )
    st.write(KINDS[kind])
    is_slow = kind == "gif" or (kind in ("html", "csv") and timeline.length > _QUICK)
    if is_slow and not st.button("Make the file"):
        return
    with progress("Exporting…") as report:
        bench.settle()
        cursor = Cursor(timeline.length) if kind == "gif" else timeline.cursor
        content, notice = export(kind, bench.projector(), cursor, report)
    stem = re.sub(r"\W+", "-", timeline.scenario.title.lower()).strip("-")[:60] or "carpool"
    name = f"{stem}.{kind}"
    mime = mimetypes.guess_type(name)[0] or "application/octet-stream"
    st.download_button(f"Download .{kind}", content, name, mime, type="primary", on_click="ignore")
    if notice:
        st.text(notice)
