"""A problem as a graph of steps, from which everything else is derived."""
