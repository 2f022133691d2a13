"""Files, pasted text and links, read into scenarios."""
