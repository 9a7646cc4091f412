"""Verdicts on a student's answers, for any worksheet."""
