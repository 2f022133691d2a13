"""The data types that all other packages share.

Start with scenario.py, which is the input (vertices and updates), and orientation.py, which is the
directed graph that algorithms change. rewriting.py edits a scenario's updates. messages.py types
what Python and the page send each other, and deadline.py interrupts long work. The other files hold
errors, limits, paths, colours and helpers for text.
"""
