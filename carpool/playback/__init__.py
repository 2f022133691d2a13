"""Playing a scenario, with a cursor that can go anywhere in it and edits that can be undone.

Start with timeline.py, which the app talks to. A timeline has one `Run` (run.py) for each algorithm
in its lineup (lineup.py), and keeps its undo history as revisions (revision.py). A run keeps its
figures and checkpoints in a ledger (ledger.py).
"""
