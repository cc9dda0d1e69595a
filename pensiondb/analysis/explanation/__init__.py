"""Why two runs differ: the change in a figure, split among its causes."""
