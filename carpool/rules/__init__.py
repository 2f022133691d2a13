"""Runs the user's own algorithm, called a rule, so that its mistakes cannot harm the app.

Start with referee.py, which plays each update under the time limit of watchdog.py, and reports what
goes wrong as a `Fault` from faults.py. loading.py reads a rule from its file, and recording.py
stores what the rule did. attributes.py and assertions.py show its attributes and asserts in the
panels. `Rule` itself is in algorithms/core/rule.py.
"""
