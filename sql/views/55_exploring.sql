-- What sweep and simulate stored.

CREATE OR REPLACE VIEW sweep_runs AS
SELECT
    c.analysis, c.version, c.is_latest, c.row_number AS scenario_number,
    h.run, h.version AS run_version,
    h.final_replacement_rate, h.basic_slide_ends, h.earnings_slide_ends, c.error
FROM (
    SELECT
        analysis, version, is_latest, row_number,
        max(text) FILTER (column_name = 'run') AS reference,
        max(text) FILTER (column_name = 'error') AS error
    FROM analysis_cells
    WHERE kind = 'sweep' AND table_name = 'runs'
    GROUP BY ALL
) c
LEFT JOIN headline h ON h.run || '@' || h.version = c.reference;

COMMENT ON VIEW sweep_runs IS 'One row for each scenario of each sweep. Join run and run_version to the views of runs';
COMMENT ON COLUMN sweep_runs.scenario_number IS 'Its row in the sweep''s table runs, from 1';
COMMENT ON COLUMN sweep_runs.run IS 'The name of its run. NULL if it failed, or the run has been deleted';
COMMENT ON COLUMN sweep_runs.run_version IS 'The version of that run';
COMMENT ON COLUMN sweep_runs.final_replacement_rate IS 'As in the view headline';
COMMENT ON COLUMN sweep_runs.basic_slide_ends IS 'As in the view headline';
COMMENT ON COLUMN sweep_runs.earnings_slide_ends IS 'As in the view headline';
COMMENT ON COLUMN sweep_runs.error IS 'Why it failed, if it did';

CREATE OR REPLACE VIEW simulation_paths AS
SELECT
    analysis, version, is_latest, row_number AS path,
    max(value) FILTER (column_name = 'final_replacement_rate') AS final_replacement_rate,
    max(value) FILTER (column_name = 'final_replacement_rate_basic') AS final_replacement_rate_basic,
    max(value) FILTER (column_name = 'final_replacement_rate_earnings') AS final_replacement_rate_earnings,
    max(value) FILTER (column_name = 'basic_slide_ends')::INTEGER AS basic_slide_ends,
    max(value) FILTER (column_name = 'earnings_slide_ends')::INTEGER AS earnings_slide_ends,
    max(value) FILTER (column_name = 'below_floor_from')::INTEGER AS below_floor_from,
    max(value) FILTER (column_name = 'national_reserve_runs_out')::INTEGER AS national_reserve_runs_out,
    max(value) FILTER (column_name = 'employees_reserve_runs_out')::INTEGER AS employees_reserve_runs_out,
    max(value) FILTER (column_name = 'returns_deviation') AS returns_deviation,
    max(value) FILTER (column_name = 'prices_deviation') AS prices_deviation,
    max(value) FILTER (column_name = 'wages_deviation') AS wages_deviation
FROM analysis_cells
WHERE kind = 'simulation' AND table_name = 'paths'
GROUP BY ALL;

COMMENT ON VIEW simulation_paths IS 'The headline of each path of each simulation, solved with foresight of that path';
COMMENT ON COLUMN simulation_paths.path IS 'Its number, from 1. With the seed, it decides the draws';
COMMENT ON COLUMN simulation_paths.final_replacement_rate IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.final_replacement_rate_basic IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.final_replacement_rate_earnings IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.basic_slide_ends IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.earnings_slide_ends IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.below_floor_from IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.national_reserve_runs_out IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.employees_reserve_runs_out IS 'As in the view headline';
COMMENT ON COLUMN simulation_paths.returns_deviation IS 'How far the real return lay above the scenario''s: the mean of the balance period, as a difference of logarithms';
COMMENT ON COLUMN simulation_paths.prices_deviation IS 'The same for inflation. NULL if prices were not drawn';
COMMENT ON COLUMN simulation_paths.wages_deviation IS 'The same for real wage growth. NULL if wages were not drawn';

CREATE OR REPLACE VIEW simulation_percentiles AS
SELECT
    c.analysis, c.version, c.is_latest,
    split_part(c.table_name, '.', 1) AS scheme,
    split_part(c.table_name, '.', 2) AS measure,
    y.value::INTEGER AS fiscal_year,
    try_cast(c.column_name[2:] AS INTEGER) AS percentile,
    c.value
FROM analysis_cells c
JOIN analysis_cells y USING (analysis, version, table_name, row_number)
WHERE c.kind = 'simulation' AND c.table_name LIKE '%.%'
    AND c.column_name <> 'fiscal_year' AND y.column_name = 'fiscal_year';

COMMENT ON VIEW simulation_percentiles IS 'The spread of each simulation''s paths: one row for each measure, year and percentile';
COMMENT ON COLUMN simulation_percentiles.scheme IS 'employees, national or system';
COMMENT ON COLUMN simulation_percentiles.percentile IS '5, 10, 25, 50, 75, 90 or 95. Each year is ranked on its own';
