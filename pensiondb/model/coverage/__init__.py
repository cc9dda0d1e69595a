"""Coverage (被保険者数の将来推計): who is insured, and where, by year, sex and age."""

from pensiondb.model.coverage.projection import Coverage, project_coverage
from pensiondb.model.coverage.slide import slide_rate

__all__ = ["Coverage", "project_coverage", "slide_rate"]
