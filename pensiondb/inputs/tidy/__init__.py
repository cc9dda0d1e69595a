"""Tidy tables in users' own files: CSV, workbooks and Parquet."""
