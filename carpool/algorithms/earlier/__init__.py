"""Reconstructions of the algorithms that the paper improves on, written as ordinary rules.

They follow their papers' abstracts, not the full texts, and claim none of those papers' bounds.
docs/earlier-work.md says what is simplified.

Start with stochastic.py, the shortest. It and expander.py split the graph with decomposition.py.
expander.py and vectors.py direct edges with trails.py.
"""
