"""Textbook facts that several kinds of problem share, in SI units."""
