"""A scene or a run, written to a file."""
