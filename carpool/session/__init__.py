"""One visitor's state, the actions that change it, and the replies that their page is sent.

Start with channel.py. A `Channel` applies the page's events to a `Workbench` (workbench.py) by
calling the functions in actions/, and replies with a picture. background.py adds the slower parts
of a reply, and autosave.py and resuming.py handle the work that the browser saves. opening.py makes
the channel for a new visitor. Most other files are one feature each, such as teaching.py, quiz.py
and game.py. Nothing here imports Streamlit.
"""
