"""The pensions that members are awarded, and what their deaths leave to survivors."""
