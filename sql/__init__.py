"""The views, macros and named queries, as SQL files."""
