"""The paper's algorithm, its rivals, their adversaries and the checker that judges them."""
