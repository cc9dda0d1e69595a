"""The presets and the keys that a scenario can use."""

import polars as pl

from pensiondb.api.base import Base
from pensiondb.units import Language


class ScenarioMethods(Base):
    def scenarios(self, *, lang: Language = "en") -> pl.DataFrame:
        """One row for each built-in scenario."""
        from pensiondb.scenario.listing import preset_table

        return preset_table(lang)

    def scenario_keys(self, *, lang: Language = "en") -> pl.DataFrame:
        """One row for each key that overrides and scenario files take."""
        from pensiondb.scenario.listing import key_table

        return key_table(lang)
