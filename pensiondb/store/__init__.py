"""The database: the only code that touches DuckDB."""
