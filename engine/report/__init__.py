"""The worked solution as a PDF: `solution` writes it, and `pdf` typesets it."""
