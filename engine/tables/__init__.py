"""Teachers' variant tables: reading them from CSV and spreadsheets, and writing a template."""
