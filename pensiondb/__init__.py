"""Japan's public pension valuation (財政検証), with every run kept in DuckDB."""
