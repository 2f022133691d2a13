"""Reconstructions of the algorithms that the paper improves on, written as ordinary rules.

They follow their papers' abstracts, not the full texts, and claim none of those papers' bounds.
docs/earlier-work.md says what is simplified.
"""
