"""Algorithms that keep the edges of a changing graph directed, with low discrepancy.

Read paper/ first: it is the algorithm that this project is about. beyond/ has our variations on it.
rivals/ has simple algorithms to compare it with, and earlier/ reconstructs those that it improves
on. All are built on core/, and registry.py finds them by name.
"""
