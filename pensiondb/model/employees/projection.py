"""The Employees' Pension from end to end: members, their awards, and pensions in payment."""

from concurrent.futures import ThreadPoolExecutor

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.members.projection import project_members
from pensiondb.model.employees.pensioners.projection import Outset, project_pensioners
from pensiondb.model.flows import EmployeesFlows
from pensiondb.model.indexation import Indexation
from pensiondb.model.results import Check


def project_employees(
    basis: Basis, coverage: Coverage, indexation: Indexation
) -> tuple[EmployeesFlows, tuple[Check, ...]]:
    """The flows of every employees' scheme before the slide, and the identities behind them."""
    with ThreadPoolExecutor(max_workers=1) as beside:
        outset = beside.submit(Outset.of, basis, indexation)
        members = project_members(basis, coverage, indexation)
    pensioners = project_pensioners(basis, coverage, outset.result(), members)
    flows = EmployeesFlows(members.payroll, pensioners.own_benefits, pensioners.basic_benefits)
    return flows, members.checks + pensioners.checks
