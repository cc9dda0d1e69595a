"""What a dataset is, and how one is read from files."""
