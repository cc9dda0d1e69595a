"""The National Pension (国民年金): categories 1 and 3, and the benefits that they earn."""
