"""The whole app as one HTML file, with this package running in the reader's browser."""
