"""Graph formats, which say what they mean."""
