"""The search for a counterexample to an algorithm, and for the shortest one."""
