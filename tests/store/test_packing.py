import polars as pl
import pytest

from pensiondb import PensionDBError
from pensiondb.model.results import BENEFIT_PARTS
from pensiondb.store.packing import in_millions


def test_benefits_that_overflow_their_column_are_refused_with_the_cause():
    assert in_millions(pl.DataFrame({part: [9e20] for part in BENEFIT_PARTS})).row(0)[0] == 9e14
    with pytest.raises(PensionDBError, match="too large to store"):
        in_millions(pl.DataFrame({part: [1e21] for part in BENEFIT_PARTS}))
