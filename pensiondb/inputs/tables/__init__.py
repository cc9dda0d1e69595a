"""Every table of a dataset, by name."""

from pensiondb.inputs.schema import Table
from pensiondb.inputs.tables import (
    general,
    indexation,
)

TABLES: dict[str, Table] = {
    table.name: table
    for table in (
        *general.TABLES,
        *indexation.TABLES,
    )
}
