"""Coverage (被保険者数の将来推計): who is insured, and where, by year, sex and age."""
