"""The inputs that algorithms are tried on.

Start with generators.py, which builds whole scenarios in advance. The adversaries in adversaries.py
choose each update after seeing the algorithm's answer to the last. drawings.py positions the
vertices for both.
"""
