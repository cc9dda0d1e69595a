"""The forms in which a projection is stored, which decide how fast the file grows."""

import io
from array import array

import polars as pl

from pensiondb.errors import StoreError
from pensiondb.model.results import BENEFIT_PARTS, BENEFITS

_WORD_BYTES = 8
_MILLION = 1e6
_LARGEST_YEN = 1e21
"""What DECIMAL(18, 3) holds, in millions."""


def to_words(frame: pl.DataFrame) -> pl.DataFrame:
    """The frame as a Parquet file, padded at the front and cut into 64-bit words.

    DuckDB rewrites a table of few rows whenever one is added. As a blob in one row, each
    projection would cost the time and the room of all those before it.
    """
    buffer = io.BytesIO()
    frame.write_parquet(buffer, statistics=False)
    content = buffer.getvalue()
    words = array("q", bytes(-len(content) % _WORD_BYTES) + content)
    return pl.DataFrame({"word": words.tolist()}, {"word": pl.Int64})


def from_words(words: pl.DataFrame) -> pl.DataFrame:
    return pl.read_parquet(array("q", words["word"].to_list()).tobytes().lstrip(b"\0"))


def in_millions(benefits: pl.DataFrame) -> pl.DataFrame:
    """Amounts for columns of three decimals, which take half the room that floats do."""
    if benefits.select(pl.max_horizontal(BENEFIT_PARTS).ge(_LARGEST_YEN).any()).item():
        raise StoreError(
            f"Benefits at one age pass {_LARGEST_YEN:.0e} yen a year, which is too large to store. "
            "Lower the growth of prices or wages, or keep it up for fewer years."
        )
    return benefits.with_columns(pl.col(BENEFIT_PARTS).cast(pl.Float64) / _MILLION)


def in_yen(stored: pl.DataFrame) -> pl.DataFrame:
    return stored.with_columns(pl.col(BENEFIT_PARTS).cast(pl.Float64) * _MILLION).cast(BENEFITS)
