"""The Share dialog: a link, a picture, an animation, a web page or data.

A file is made only when Download is pressed, from the choices that arrive with that press. The file
therefore matches the choices on screen, however quickly the user clicks.
"""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from carpool.algorithms.registry import lookup
from carpool.course.lessons import lessons
from carpool.export.files import (
    CHART_EXTENSIONS,
    EXTENSIONS,
    Export,
    OnProgress,
    export,
    export_course,
)
from carpool.formats.own.link import Link, to_query
from carpool.hosts.live import runtime
from carpool.hosts.live.packing import write_live
from carpool.model.errors import CarpoolError
from carpool.model.wording import file_stem
from carpool.playback.run import Cursor
from carpool.session.channel import Channel
from components.canvas import send_file, show_link
from components.dialogs.common import choose_part, progress

_PARTS = {"link": "Link", "png": "Picture", "gif": "Animation", "html": "Web page", "toml": "Data"}
_EXTENSIONS = {"png": ("png", "svg", "pdf", "tex"), "toml": ("toml", "csv", "graphml")}
_NAMES = {"tex": "TikZ", "graphml": "GraphML"}
_LIVE = "Live: readers can also edit, predict, compare and write rules (about 11 MB)"


def show(channel: Channel) -> None:
    from_course = channel.dialog == "export_course"
    extension = choose_part("Share as", _PARTS, "html" if from_course else "link")
    if extension == "link":
        _show_link(channel)
        return
    if extension in _EXTENSIONS:
        extension = st.radio(
            "Format",
            _EXTENSIONS[extension],
            format_func=lambda extension: _NAMES.get(extension, extension.upper()),
            horizontal=True,
            label_visibility="collapsed",
        )
    st.caption(EXTENSIONS[extension])
    course = channel.teaching.course
    has_charts = extension in CHART_EXTENSIONS and st.toggle("With the charts", True)
    is_course = extension in ("html", "toml") and st.toggle("The whole course", from_course)
    is_live = extension == "html" and st.toggle(_LIVE)
    if is_live and not runtime.is_available():
        st.caption("The first time, this fetches Pyodide (6.5 MB) through npm.")

    def make(report: OnProgress) -> Export:
        bench = channel.bench
        if is_live:
            return _live_file(channel, is_course)
        if is_course:
            options = {"story": bench.story, "everything": bench.everything}
            return Export(export_course(extension, course, report, **options))
        bench.settle()
        cursor = Cursor(bench.timeline.length) if extension == "gif" else bench.timeline.cursor
        return export(extension, bench.renderer(), cursor, report, has_charts)

    title = course.title if is_course else channel.bench.timeline.scenario.title
    _download_button(f"{file_stem(title)}.{extension}", make)


def _show_link(channel: Channel) -> None:
    try:
        query = to_query(channel.bench.link(), lessons())
    except CarpoolError as error:
        st.text(f"{error} Share the TOML file instead, from Data.")
    else:
        st.caption("A link to just what you see, for anyone who can reach this server.")
        show_link(f"{(st.context.url or '').rstrip('/')}/?{query}")


def _live_file(channel: Channel, is_course: bool) -> Export:
    link, course = channel.bench.link(), channel.teaching.course
    if not is_course:
        return write_live(link)
    first = next(iter(course.lessons.values()))
    rules = tuple(name for name in link.algorithms if lookup(name).is_yours)
    return write_live(Link(first, rules, story=link.story, everything=link.everything), course)


def _download_button(name: str, make: Callable[[OnProgress], Export]) -> None:
    # All formats share a key, so that a press counts even before the dialog has been redrawn.
    if not st.button("Download", key="download", type="primary"):
        return
    with st.spinner("Exporting…"), progress("") as report:
        content, notice = make(report)
    send_file(name, content)
    st.text(f"Downloaded {name}. {notice}")
