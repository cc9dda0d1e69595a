"""A dataset in memory, and the hashes that identify its content."""

import hashlib
import io
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import polars as pl
import polars.selectors as cs

from pensiondb.inputs.tables import TABLES


def digest(content: object) -> str:
    """A hash of anything that JSON can hold, whatever the order of its keys."""
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def content_hash(frame: pl.DataFrame) -> str:
    """A hash of a frame's names and values, in the order that it has them.

    Floats are hashed by their bits, since the way they print may change with polars' version.
    """
    floats = cs.float()
    unsigned_zero = pl.when(floats == 0).then(0.0).otherwise(floats).name.keep()
    bits = frame.with_columns(unsigned_zero).with_columns(floats.reinterpret(dtype=pl.Int64))
    text = io.BytesIO()
    bits.write_csv(text)
    return hashlib.sha256(text.getbuffer()).hexdigest()[:32]


@dataclass(frozen=True)
class Dataset:
    """Every table, with all its variants, and the content hash of each."""

    tables: Mapping[str, pl.DataFrame]
    hashes: Mapping[str, str]

    @classmethod
    def of(cls, frames: Mapping[str, pl.DataFrame]) -> Self:
        tables = {name: TABLES[name].conform(frame) for name, frame in frames.items()}
        return cls(tables, {name: content_hash(frame) for name, frame in tables.items()})

    @property
    def content_hash(self) -> str:
        return digest(dict(self.hashes))

    def replacing(self, other: "Dataset") -> "Dataset":
        """This dataset, with the tables that `other` has taken from it."""
        return Dataset({**self.tables, **other.tables}, {**self.hashes, **other.hashes})
