"""Runs without a picture: totals, audits, comparisons and scaling."""
