"""The settings of the self-balancing walk."""

from __future__ import annotations

import streamlit as st

from carpool.session.channel import Channel
from components.dialogs.common import close, seed_input


def show(channel: Channel) -> None:
    lineup = channel.bench.timeline.lineup
    st.write(
        "u drives with chance ½ − (d(u) − d(v)) / 2c, kept between 0 and 1."
        " A small c is nearly greedy, and a large one nearly a fair coin."
    )
    with st.container(horizontal=True):
        constant = st.number_input("Constant, c", value=lineup.constant, placeholder="2·ln n")
        seed = seed_input(lineup.seed)
    if st.button("Apply", type="primary"):
        channel.bench.use(list(lineup.names), constant, seed)
        channel.changed()
        close(channel)
