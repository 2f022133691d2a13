"""Tables and edge lists, whose meaning has to be worked out."""
