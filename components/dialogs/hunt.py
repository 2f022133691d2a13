"""A hunt for a counterexample to the algorithm on show."""

from __future__ import annotations

from html import escape

import streamlit as st

from carpool.formats.own.link import Link
from carpool.lab.hunt.hunt import Hunt
from carpool.session.channel import Channel
from components.dialogs.common import open_and_close, progress


def show(channel: Channel) -> None:
    spec = channel.bench.timeline.runs[0].spec
    hunt: Hunt | None = st.session_state.get("hunt")
    if not hunt or hunt.spec is not spec:
        hunt = st.session_state.hunt = Hunt(spec)
    with progress("Trying tiny cases, churn, loops and adversaries…") as report:
        while not hunt.advance(0.1):
            report(hunt.progress)
    paragraphs = "".join(f'<p style="margin:.3em 0">{escape(line)}</p>' for line in hunt.report())
    st.html(f'<div role="status"><b>{escape(hunt.verdict())}</b>{paragraphs}</div>')
    if hunt.best:
        if st.button("Open it", type="primary"):
            open_and_close(channel, Link(hunt.scenario(), (spec.name,)))
        st.caption("It opens just before the failure. Undo brings back what is open now.")
    else:
        seconds = 3 * hunt.seconds
        longer = Hunt(spec, seconds, seed=round(seconds))
        st.button(f"Try for {seconds:g} s", on_click=lambda: st.session_state.update(hunt=longer))
