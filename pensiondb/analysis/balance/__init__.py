"""The balance sheet of a pay-as-you-go scheme, and automatic balancing (Ono)."""
