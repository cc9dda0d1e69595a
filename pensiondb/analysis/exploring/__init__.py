"""What it would take, and how sure it is: `solve`, `sweep` and `simulate`."""
