"""What a fully funded system needs, and what one slump does to it (Hoshida, 2023)."""
