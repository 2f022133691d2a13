"""The live file: the whole app as one HTML file, with Python running in the reader's browser.

Start with packing.py, which writes the file. It embeds Pyodide, which runtime.py fetches and
verifies. In the browser, a web worker runs worker.py to answer the page's messages.
"""
