"""What algorithms are tried on: generated scenarios, and adaptive adversaries."""
