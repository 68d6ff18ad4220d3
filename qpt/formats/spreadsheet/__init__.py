"""Games as tables, a vertex to a row: CSV, and cells copied from a spreadsheet."""
