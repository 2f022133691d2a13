"""What the dialogs share. Text from users never goes through Markdown."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from time import monotonic

import streamlit as st

from carpool.formats.own.link import Link
from carpool.model import deadline, limits
from carpool.session.channel import Channel


def show_error(message: str) -> None:
    style = "padding:.6em .9em;border:2px solid #D55E00;border-radius:.5em;overflow-wrap:anywhere"
    st.html(f'<div role="alert" style="{style}">{escape(message)}</div>')


def open_and_close(channel: Channel, link: Link) -> None:
    channel.open(link)
    close(channel)


def close(channel: Channel) -> None:
    channel.dialog = ""
    st.session_state.pop("reading", None)
    st.rerun()


def choose_part(label: str, names: Mapping[str, str], first: str) -> str:
    """A row of segments that chooses what the rest of the dialog shows."""
    return st.segmented_control(
        label,
        names,
        default=first,
        required=True,
        format_func=names.__getitem__,
        label_visibility="collapsed",
    )


def vertex_count(default: int, least: int = 1) -> int:
    return st.number_input("Vertices, n", least, limits.MAX_VERTICES, default)


def seed_input(default: int = 0) -> int:
    return st.number_input("Seed", 0, limits.MAX_SEED, default)


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Show a progress bar once the work proves slow. Closing the dialog interrupts the work."""
    slot, due, latest = st.empty(), monotonic() + 0.3, 0.0

    def report(done: float) -> None:
        nonlocal due, latest
        latest = done
        if monotonic() >= due:
            due = monotonic() + 0.2
            slot.progress(min(1.0, done), f"{label} Close this window to stop.".strip())

    try:
        # Streamlit can interrupt only where something is drawn, so all long work draws the bar.
        with deadline.watched(lambda _: report(latest)):
            yield report
    finally:
        slot.empty()
