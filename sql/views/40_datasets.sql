-- Dataset versions. store/views.py adds a view input_<table> for each of their tables.

CREATE OR REPLACE VIEW datasets AS
SELECT
    name AS dataset,
    version,
    version = max(version) OVER (PARTITION BY name) AS is_latest,
    title,
    illustrative,
    source,
    content_hash,
    created_at
FROM stored_dataset;

COMMENT ON VIEW datasets IS 'One row for each dataset version. A version never changes';
COMMENT ON COLUMN datasets.title IS 'What the data are, and whom to credit';
COMMENT ON COLUMN datasets.source IS 'The path or URL that it was loaded from';
COMMENT ON COLUMN datasets.content_hash IS 'Hash of all its tables. Versions that share it hold the same data';

CREATE OR REPLACE VIEW dataset_tables AS
SELECT
    d.name AS dataset,
    d.version,
    d.is_latest,
    t.table_name,
    t.row_count,
    t.content_hash
FROM (SELECT *, version = max(version) OVER (PARTITION BY name) AS is_latest FROM stored_dataset) d
JOIN stored_dataset_table t USING (dataset_id);

COMMENT ON VIEW dataset_tables IS 'One row for each table of each dataset version';
COMMENT ON COLUMN dataset_tables.table_name IS 'The table. Its rows are in the view input_<table_name>';
COMMENT ON COLUMN dataset_tables.row_count IS 'How many rows it has';
COMMENT ON COLUMN dataset_tables.content_hash IS 'Hash of the table''s content, which differs between versions only if the table does';
