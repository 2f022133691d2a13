"""Readers for graph formats, whose syntax says what the vertices and edges are.

Start at nodes.py. Its `NodeGraph` collects nodes and edges for dot.py, gml.py, xml_graphs.py,
node_link.py and from_networkx.py, and passes the edges' attributes to edge_times.py. listed.py,
numbered.py and graph6.py read line-based formats. tokens.py and printed.py are parsing helpers.
"""
