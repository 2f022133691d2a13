"""What all algorithms are built on.

Start with `Algorithm` in base.py, which changes the graph only by recording steps (see steps/).
rule.py wraps it in `Rule`, the simpler class that users extend. spec.py describes either class to
the rest of the app, and checker.py verifies their promises independently. The other files are
helpers, such as graph searches (search.py) and pseudocode (routine.py).
"""
