"""Downloads, and the share link."""

from __future__ import annotations

import mimetypes

import streamlit as st

from carpool.algorithms.registry import lookup
from carpool.course import Course
from carpool.errors import CarpoolError
from carpool.export.files import COURSE_KINDS, KINDS, export, export_course
from carpool.formats.own.link import Link, to_query
from carpool.lessons import lessons
from carpool.live import runtime
from carpool.live.packing import write_live
from carpool.run import Cursor
from carpool.session.channel import Channel
from carpool.wording import file_stem
from components.canvas import show_link
from components.dialogs.common import progress

_LIVE = "Live: readers can also edit, predict, compare and write rules (about 11 MB)"
_NAMES = {"tex": "TikZ", "graphml": "GraphML"}
# Beyond this many updates, a file is made only on request.
_QUICK = 300


def show(channel: Channel) -> None:
    bench = channel.bench
    choices = ("This scenario", "The whole course")
    is_course = channel.dialog == "export_course"
    if (
        st.radio("Export", choices, int(is_course), horizontal=True, label_visibility="collapsed")
        != choices[0]
    ):
        _show_course(channel)
        return
    timeline, first = bench.timeline, "html"
    try:
        query = to_query(bench.link(), lessons())
    except CarpoolError as error:
        st.text(f"{error} Share the TOML file instead.")
        first = "toml"
    else:
        st.caption("A link to just what you see, for anyone who can reach this server")
        show_link(f"{(st.context.url or '').rstrip('/')}/?{query}")
    kind = st.radio(
        "Download",
        list(KINDS),
        list(KINDS).index(first),
        format_func=lambda kind: _NAMES.get(kind, kind.upper()),
        horizontal=True,
    )
    st.write(KINDS[kind])
    if kind == "html" and st.toggle(_LIVE):
        _show_live(bench.link(), None)
        return
    is_slow = kind == "gif" or (kind in ("html", "csv") and timeline.length > _QUICK)
    if is_slow and not st.button("Make the file"):
        return
    with progress("Exporting…") as report:
        bench.settle()
        cursor = Cursor(timeline.length) if kind == "gif" else timeline.cursor
        content, notice = export(kind, bench.projector(), cursor, report)
    _offer(timeline.scenario.title, kind, content)
    if notice:
        st.text(notice)


def _show_course(channel: Channel) -> None:
    course = channel.teaching.course
    kind = st.radio("Download", COURSE_KINDS, format_func=str.upper, horizontal=True)
    st.write(
        f"All {len(course.items)} lessons in one file"
        + (", which plays with no server." if kind == "html" else ", to open again later.")
    )
    if kind == "html" and st.toggle(_LIVE):
        link = channel.bench.link()
        first = next(iter(course.lessons.values()))
        rules = tuple(name for name in link.algorithms if lookup(name).is_yours)
        _show_live(Link(first, rules, story=link.story, everything=link.everything), course)
        return
    with progress("Exporting…") as report:
        manner = {"story": channel.bench.story, "everything": channel.bench.everything}
        _offer(course.title, kind, export_course(kind, course, report, **manner))


def _show_live(link: Link, course: Course | None) -> None:
    is_fetching = not runtime.is_at_hand()
    if is_fetching:
        st.caption("The first time, this fetches Pyodide (6.5 MB) through npm.")
    if is_fetching and not st.button("Make the file"):
        return
    with st.spinner("Exporting…"):
        content, notice = write_live(link, course)
    _offer((course or link.scenario).title, "html", content)
    st.caption(notice)


def _offer(title: str, kind: str, content: bytes) -> None:
    name = f"{file_stem(title)}.{kind}"
    mime = mimetypes.guess_type(name)[0] or "application/octet-stream"
    st.download_button(f"Download .{kind}", content, name, mime, type="primary", on_click="ignore")
