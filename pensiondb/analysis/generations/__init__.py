"""What each generation pays and gets (Ito and Tsuri, 2005)."""
