"""This project's own variations on the algorithm in paper/, whose classes they extend.

Start with what_if.py, which leaves out one ingredient at a time to show why it is needed. dial.py
turns the paper's two constants into options, and two.py lowers the discrepancy to 2.
"""
