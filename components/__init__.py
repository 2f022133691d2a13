"""The Streamlit side of the app, which app.py puts together.

Start with canvas.py, which embeds the page (the JavaScript in page/) and passes messages between it
and the visitor's `Channel`. visitor.py keeps that channel in Streamlit's session state, and
dialogs/ has the forms that open over the canvas.
"""
