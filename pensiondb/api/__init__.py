"""The Python API. Each group of methods imports what is slow to load only when it is called."""

from pensiondb.api.analyse import AnalyseMethods
from pensiondb.api.compare import CompareMethods
from pensiondb.api.datasets import DatasetMethods
from pensiondb.api.demo import DemoMethods
from pensiondb.api.exploring import ExploringMethods
from pensiondb.api.maintenance import MaintenanceMethods
from pensiondb.api.outputs import OutputMethods
from pensiondb.api.refresh import RefreshMethods
from pensiondb.api.results import ResultMethods
from pensiondb.api.runs import RunMethods
from pensiondb.api.scenarios import ScenarioMethods


class Database(
    DemoMethods,
    RefreshMethods,
    OutputMethods,
    ExploringMethods,
    AnalyseMethods,
    CompareMethods,
    ResultMethods,
    RunMethods,
    ScenarioMethods,
    DatasetMethods,
    MaintenanceMethods,
):
    """A pensiondb file, as `pensiondb.open` gives it. Its methods mirror the commands."""
