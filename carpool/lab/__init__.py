"""Runs algorithms without drawing them, to measure them or to make them fail.

Start with job.py, the base class of long work that can be paused. workloads/ makes the inputs,
measure/ collects figures on them, and hunt/ searches for a counterexample.
"""
