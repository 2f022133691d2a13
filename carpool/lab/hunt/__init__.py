"""The search for a short sequence of updates on which an algorithm fails.

Start with hunt.py, which plays the attempts from attacks.py until one fails. shrinking.py then
removes what it can from the failing case, and beam_search.py looks for a different, shorter case.
cases.py defines `Case`, the sequence of updates that they all work on.
"""
