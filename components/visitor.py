"""Each visitor's session, and what it opens on."""

from __future__ import annotations

import streamlit as st

from carpool.errors import CarpoolError
from carpool.formats.own.link import Link, from_query, is_link
from carpool.lessons import lessons
from carpool.session import opening
from carpool.session.channel import Channel
from carpool.session.workbench import Workbench


def visitor_channel() -> Channel:
    if "channel" not in st.session_state:
        st.session_state.channel = _open()
    channel: Channel = st.session_state.channel
    return channel


def _open() -> Channel:
    query, start = st.query_params.to_dict(), opening.current()
    if not is_link(query):
        return Channel(Workbench(Link(start.scenario)), start.origin)
    # From here on the work is the visitor's own: a reload must keep it, not open the link again.
    st.query_params.clear()
    try:
        return Channel(Workbench(from_query(query, lessons())), start.origin, from_link=True)
    except CarpoolError as error:
        bench = Workbench(Link(start.scenario))
        bench.tell(str(error), "error")
        return Channel(bench, start.origin)
