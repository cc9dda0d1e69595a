"""Every table of a dataset, by name."""

from pensiondb.inputs.schema import Table
from pensiondb.inputs.tables import (
    coverage,
    employees_members,
    employees_pensioners,
    employees_rates,
    financing,
    general,
    indexation,
    national_members,
    national_pensions,
    population,
)

TABLES: dict[str, Table] = {
    table.name: table
    for table in (
        *general.TABLES,
        *population.TABLES,
        *coverage.TABLES,
        *employees_members.TABLES,
        *employees_pensioners.TABLES,
        *employees_rates.TABLES,
        *indexation.TABLES,
        *national_members.TABLES,
        *national_pensions.TABLES,
        *financing.TABLES,
    )
}
