CREATE OR REPLACE VIEW refreshes AS
SELECT refresh_id AS refresh, job, started_at, finished_at, status, error
FROM stored_refresh;

COMMENT ON VIEW refreshes IS 'The log of `pensiondb refresh`: one row each time that a job was run';
COMMENT ON COLUMN refreshes.refresh IS 'Its number, rising over all jobs';
COMMENT ON COLUMN refreshes.job IS 'The path of the job file';
COMMENT ON COLUMN refreshes.started_at IS 'When it started, in UTC';
COMMENT ON COLUMN refreshes.finished_at IS 'When it ended, in UTC';
COMMENT ON COLUMN refreshes.status IS 'unchanged, updated, past_threshold or failed';
COMMENT ON COLUMN refreshes.error IS 'Why it failed, if it did';

CREATE OR REPLACE VIEW refresh_steps AS
SELECT refresh_id AS refresh, kind, name, result, changed
FROM stored_refresh_step;

COMMENT ON VIEW refresh_steps IS 'Each source, run and output of each refresh';
COMMENT ON COLUMN refresh_steps.refresh IS 'The number of the refresh';
COMMENT ON COLUMN refresh_steps.kind IS 'source, run or output';
COMMENT ON COLUMN refresh_steps.name IS 'The name of the dataset, run or file';
COMMENT ON COLUMN refresh_steps.result IS 'The version that it stood at, as name@2, or the path of an output';
COMMENT ON COLUMN refresh_steps.changed IS 'Whether this refresh stored a new version or wrote the file';

CREATE OR REPLACE VIEW refresh_moves AS
SELECT
    refresh_id AS refresh, run, figure, previous, latest, latest - previous AS change,
    past_threshold
FROM stored_refresh_move;

COMMENT ON VIEW refresh_moves IS 'How each headline figure of each run moved in each refresh';
COMMENT ON COLUMN refresh_moves.refresh IS 'The number of the refresh';
COMMENT ON COLUMN refresh_moves.run IS 'The name of the run';
COMMENT ON COLUMN refresh_moves.figure IS 'A column of the view headline';
COMMENT ON COLUMN refresh_moves.previous IS 'A fraction or a fiscal year, as of the last refresh that succeeded';
COMMENT ON COLUMN refresh_moves.latest IS 'The same after this refresh. NULL for an event that does not happen';
COMMENT ON COLUMN refresh_moves.change IS 'latest - previous';
COMMENT ON COLUMN refresh_moves.past_threshold IS 'Whether it moved by more than the job allows';

CREATE OR REPLACE VIEW downloads AS
SELECT
    w.url, w.fetched_at, w.filename, w.size, w.sha256, w.etag, w.last_modified,
    d.name AS dataset, d.version
FROM stored_download w
JOIN stored_dataset d USING (dataset_id);

COMMENT ON VIEW downloads IS 'Each file fetched from a URL. `datasets export --files original` gives its bytes back';
COMMENT ON COLUMN downloads.url IS 'Its address, without any password';
COMMENT ON COLUMN downloads.fetched_at IS 'When this version of it was first fetched, in UTC';
COMMENT ON COLUMN downloads.filename IS 'The name that the server or the address gave it';
COMMENT ON COLUMN downloads.size IS 'Bytes';
COMMENT ON COLUMN downloads.sha256 IS 'The checksum of its bytes';
COMMENT ON COLUMN downloads.etag IS 'The server''s ETag header';
COMMENT ON COLUMN downloads.last_modified IS 'The server''s Last-Modified header';
COMMENT ON COLUMN downloads.dataset IS 'The dataset that it gave';
COMMENT ON COLUMN downloads.version IS 'The version of that dataset';
