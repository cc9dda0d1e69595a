-- What analyse, explain, sweep and simulate stored. Each kind has its own tables, so every cell
-- is a row.

CREATE OR REPLACE VIEW analyses AS
SELECT
    name AS analysis,
    version,
    version = max(version) OVER (PARTITION BY name) AS is_latest,
    kind,
    inputs,
    illustrative,
    created_at
FROM stored_analysis;

COMMENT ON VIEW analyses IS 'One row for each version of each stored analysis';
COMMENT ON COLUMN analyses.kind IS 'What it is, such as funded or explanation. Analyses of one kind have the same tables';
COMMENT ON COLUMN analyses.inputs IS 'What it was computed from, as the text of a JSON object';

CREATE OR REPLACE VIEW analysis_cells AS
SELECT
    a.analysis, a.version, a.is_latest, a.kind,
    c.table_name, c.row_number, c.column_name, c.value, c.text
FROM analyses a
JOIN stored_analysis s ON s.name = a.analysis AND s.version = a.version
JOIN stored_analysis_cell c USING (analysis_id);

COMMENT ON VIEW analysis_cells IS 'Every cell of every table of the stored analyses. PIVOT on column_name gives a table back';
COMMENT ON COLUMN analysis_cells.kind IS 'The kind of analysis';
COMMENT ON COLUMN analysis_cells.table_name IS 'The table, as --table takes it';
COMMENT ON COLUMN analysis_cells.row_number IS 'The row of that table, from 1';
COMMENT ON COLUMN analysis_cells.column_name IS 'The column of that table';
COMMENT ON COLUMN analysis_cells.value IS 'The cell, if it is a number: unscaled, and with true as 1';
COMMENT ON COLUMN analysis_cells.text IS 'The cell, if it is text';

CREATE OR REPLACE VIEW analysis_summaries AS
SELECT analysis, version, is_latest, kind, column_name AS figure, value, text
FROM analysis_cells
WHERE table_name = 'summary';

COMMENT ON VIEW analysis_summaries IS 'The headline figures of the stored analyses: one row a figure';
COMMENT ON COLUMN analysis_summaries.kind IS 'The kind of analysis';
COMMENT ON COLUMN analysis_summaries.figure IS 'Its name, as in the summary of --format json';
COMMENT ON COLUMN analysis_summaries.value IS 'The figure, if it is a number: unscaled, and with true as 1';
COMMENT ON COLUMN analysis_summaries.text IS 'The figure, if it is text';

CREATE OR REPLACE VIEW explanations AS
WITH subjects AS (
    PIVOT (SELECT analysis, version, figure, text FROM analysis_summaries WHERE kind = 'explanation')
    ON figure IN ('run_a', 'run_b', 'method')
    USING first(text)
), parts AS (
    SELECT
        analysis, version, is_latest, row_number,
        max(value) FILTER (column_name = 'step')::INTEGER AS step,
        max(text) FILTER (column_name = 'cause') AS cause,
        max(text) FILTER (column_name = 'figure') AS figure,
        max(value) FILTER (column_name = 'change') AS change
    FROM analysis_cells
    WHERE kind = 'explanation' AND table_name = 'parts'
    GROUP BY ALL
)
SELECT analysis, version, is_latest, run_a, run_b, method, figure, step, cause, change
FROM parts
JOIN subjects USING (analysis, version);

COMMENT ON VIEW explanations IS 'What `pensiondb explain` stored: one row for each cause of the change in each figure';
COMMENT ON COLUMN explanations.run_a IS 'The run that the change is from, as name@2';
COMMENT ON COLUMN explanations.run_b IS 'The run that the change is to, as name@2';
COMMENT ON COLUMN explanations.method IS 'stepwise or shapley';
COMMENT ON COLUMN explanations.figure IS 'A column of the view headline, or scheme.measure.year';
COMMENT ON COLUMN explanations.step IS 'The place of the cause in the explanation, from 1';
COMMENT ON COLUMN explanations.cause IS 'engine, law, base_data, population, labour, economy, balance_rule or a reform''s key. Causes that cannot be parted are joined by +';
COMMENT ON COLUMN explanations.change IS 'The part of the change due to it, in the figure''s unit. The parts add up to b - a';
