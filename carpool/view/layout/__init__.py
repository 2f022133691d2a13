"""Chooses the positions of the vertices.

Start with placement.py, which splits the graph into components and packs their drawings together.
Each component is laid out by stress.py, or by pure_python.py if numpy is missing. spreading.py
moves apart the positions that a file supplies, if the vertices would overlap.
"""
