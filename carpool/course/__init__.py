"""What the built-in course teaches: its terms, the order they come in, and its proof."""
