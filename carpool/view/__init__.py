"""Turns the state of a run into what is drawn and said. Nothing here knows of Streamlit.

Start with renderer.py. Its `Renderer` builds drawings and clips from scene.py (vertices and edges),
marks.py (highlights), narration.py, pseudocode.py, legend.py and proof_figures.py. Positions and
shapes come from layout/, geometry.py and edge_routing.py, and neighbourhood.py picks the part of a
large graph to draw. stage.py, charts.py and debugging.py supply the rest of the page's data, and
page.py bundles the page's JavaScript.
"""
