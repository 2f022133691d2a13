"""Each visitor's session, and what it opens on."""

from __future__ import annotations

import gc

import streamlit as st

from carpool.errors import CarpoolError
from carpool.formats.own.link import from_query, is_link
from carpool.lessons import lessons
from carpool.session import opening
from carpool.session.archive import Archive
from carpool.session.channel import Channel
from carpool.session.workbench import Workbench
from components.dialogs import DIALOGS

_ARCHIVE = Archive()
# A long run makes millions of small objects and hardly a cycle. At the usual threshold, looking
# for cycles takes a fifth of its time.
gc.set_threshold(50_000)


def visitor_channel() -> Channel:
    if "channel" not in st.session_state:
        st.session_state.channel = _open()
    channel: Channel = st.session_state.channel
    return channel


def _open() -> Channel:
    query, start = st.query_params.to_dict(), opening.current()
    try:
        from_link = is_link(query)
        bench = Workbench(from_query(query, lessons()) if from_link else start.link)
    except CarpoolError as error:
        bench, from_link = Workbench(start.link), False
        bench.tell(str(error), "error")
    return Channel(bench, start.origin, from_link, _ARCHIVE, list(DIALOGS))
