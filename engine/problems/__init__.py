"""The kinds of problem, a package each, and the steps that they share."""
