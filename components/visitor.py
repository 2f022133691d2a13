"""Creating each visitor's channel, and keeping it in Streamlit's session state."""

from __future__ import annotations

import gc

import streamlit as st

from carpool.session.archive import Archive
from carpool.session.channel import Channel
from carpool.session.opening import channel_for
from components.dialogs import DIALOGS

_ARCHIVE = Archive()
# A long run makes millions of small objects and few reference cycles. At the default threshold,
# garbage collection takes a fifth of the run's time.
gc.set_threshold(50_000)


def visitor_channel() -> Channel:
    if "channel" not in st.session_state:
        st.session_state.channel = channel_for(st.query_params.to_dict(), _ARCHIVE, list(DIALOGS))
    channel: Channel = st.session_state.channel
    return channel
