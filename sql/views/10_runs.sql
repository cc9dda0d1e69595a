CREATE OR REPLACE VIEW headline AS
SELECT
    r.name AS run,
    r.version,
    s.final_replacement_rate,
    s.final_replacement_rate_basic,
    s.final_replacement_rate_earnings,
    s.basic_slide_ends,
    s.earnings_slide_ends,
    s.below_floor_from,
    s.national_reserve_runs_out,
    s.employees_reserve_runs_out,
    s.balance_year,
    d.illustrative
FROM stored_run r
JOIN stored_result s USING (result_id)
JOIN stored_dataset d USING (dataset_id);

CREATE OR REPLACE VIEW series AS
SELECT r.name AS run, r.version, s.scheme, s.measure, s.fiscal_year, s.value
FROM stored_run r
JOIN stored_series s USING (result_id);
