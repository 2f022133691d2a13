"""Running the user's own code: loading it, refereeing it, and looking inside it."""
