"""The usual way to show a graph in Streamlit, to measure against: pyvis HTML in an iframe."""

import re
import sys

import streamlit as st
from pyvis.network import Network

from carpool import Carpool, load

if "pool" not in st.session_state:
    st.session_state.scenario = scenario = load(sys.argv[1])
    st.session_state.pool = pool = Carpool(scenario.vertices)
    for update in scenario.updates[: scenario.start]:
        pool.play(update)
    st.session_state.rest = iter(scenario.updates[scenario.start :])
if st.button("Step"):
    st.session_state.pool.play(next(st.session_state.rest))

network = Network(height="500px", directed=True, cdn_resources="in_line")
network.toggle_physics(False)
for name, (x, y) in st.session_state.scenario.positions.items():
    network.add_node(name, x=x, y=y)
for edge in st.session_state.pool.state.edges.values():
    network.add_edge(edge.tail, edge.head, dashes=edge.cycle is not None, smooth=False)
# Its links to a CDN are cut, so that no time spent on the network counts against it.
page = re.sub(r'<(link|script)\s[^>]*"https://[^>]*>(\s*</script>)?', "", network.generate_html())
# With physics off, vis has drawn by the time that its constructor returns.
report = "<script>parent.postMessage('drawn', '*')</script>"
st.iframe(page.replace("</body>", f"{report}</body>"), height=520)
