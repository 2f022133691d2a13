"""Simple algorithms to compare the paper's with.

Start with greedy.py, whose `GreedyStart` all the others extend. walk.py directs a new edge by a
biased coin instead. euler.py, exact.py and local_search.py flip edges after each update.
"""
