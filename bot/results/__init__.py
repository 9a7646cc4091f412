"""A class's results: scores, statistics, charts and spreadsheets. Nothing here asks a database."""
