-- Runs, and what each was made from.
--
-- No view uses an extension, not even JSON, so that any client can read it. A column that several
-- views share, or that is named after a measure, takes its comment from store/views.py.

CREATE OR REPLACE VIEW stored_run_version AS
SELECT
    r.name AS run,
    r.version,
    r.version = max(r.version) OVER (PARTITION BY r.name) AS is_latest,
    r.run_id,
    r.dataset_id,
    r.result_id
FROM stored_run r;

COMMENT ON VIEW stored_run_version IS 'Private, as is all that begins with stored_: the other views build on it';
COMMENT ON COLUMN stored_run_version.run_id IS 'Private: its row in stored_run';
COMMENT ON COLUMN stored_run_version.dataset_id IS 'Private: its row in stored_dataset';
COMMENT ON COLUMN stored_run_version.result_id IS 'Private: its row in stored_result';

CREATE OR REPLACE VIEW headline AS
SELECT
    r.run,
    r.version,
    r.is_latest,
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
FROM stored_run_version r
JOIN stored_result s USING (result_id)
JOIN stored_dataset d USING (dataset_id);

COMMENT ON VIEW headline IS 'The figures that a valuation is quoted by: one row for each run version';
COMMENT ON COLUMN headline.final_replacement_rate IS 'The model pension over take-home pay at the end of the balance period (最終所得代替率) [fraction]';
COMMENT ON COLUMN headline.final_replacement_rate_basic IS 'The part of it from the couple''s two basic pensions (基礎) [fraction]';
COMMENT ON COLUMN headline.final_replacement_rate_earnings IS 'The part of it from the earnings-related pension (比例) [fraction]';
COMMENT ON COLUMN headline.basic_slide_ends IS 'Last fiscal year of the basic slide (調整終了年度): the valuation year if none is needed, NULL if no slide balances the account';
COMMENT ON COLUMN headline.earnings_slide_ends IS 'Last fiscal year of the earnings-related slide: the valuation year if none is needed, NULL if no slide balances the account';
COMMENT ON COLUMN headline.below_floor_from IS 'First fiscal year with a replacement rate under the legal floor of 50%, or NULL';
COMMENT ON COLUMN headline.national_reserve_runs_out IS 'Fiscal year in which the National Pension''s reserve runs out, or NULL';
COMMENT ON COLUMN headline.employees_reserve_runs_out IS 'Fiscal year in which the Employees'' Pension''s reserve runs out, or NULL';
COMMENT ON COLUMN headline.balance_year IS 'Last fiscal year of the balance period (財政均衡期間), and of the results';

CREATE OR REPLACE VIEW run_settings AS
SELECT
    r.run,
    r.version,
    r.is_latest,
    s.key,
    trim(nullif(s.value, 'null'), '"') AS value,
    TRY_CAST(s.value AS DOUBLE) AS number
FROM stored_run_version r
JOIN stored_run_setting s USING (run_id);

COMMENT ON VIEW run_settings IS 'Every scenario key of each run, as resolved. A dated key has a row only if it was set';
COMMENT ON COLUMN run_settings.key IS 'The scenario key, as --set takes it';
COMMENT ON COLUMN run_settings.value IS 'Its value as text. NULL leaves it to the dataset';
COMMENT ON COLUMN run_settings.number IS 'Its value, if that is a number';

CREATE OR REPLACE VIEW runs AS
WITH settings AS (
    SELECT run, version, map(list(key), list(value)) AS setting FROM run_settings GROUP BY ALL
), tagged AS (
    SELECT run_id, list(tag ORDER BY tag) AS tags FROM stored_run_tag GROUP BY ALL
)
SELECT
    r.run,
    r.version,
    r.is_latest,
    stored_run.scenario_name AS scenario,
    d.name AS dataset,
    d.version AS dataset_version,
    d.illustrative,
    setting['economy'] AS economy,
    setting['labour'] AS labour,
    setting['fertility'] AS fertility,
    setting['mortality'] AS mortality,
    setting['migration'] AS migration,
    setting['coverage'] AS coverage,
    setting['basic_years']::INTEGER AS basic_years,
    setting['pay_cap']::INTEGER AS pay_cap,
    setting['earnings_test_over_65']::BOOLEAN AS earnings_test_over_65,
    setting['nominal_floor']::BOOLEAN AS nominal_floor,
    setting['carry_over']::BOOLEAN AS carry_over,
    setting['aligned_slide']::BOOLEAN AS aligned_slide,
    coalesce(tagged.tags, []) AS tags,
    stored_run.note,
    s.engine_version,
    s.run_key AS input_hash,
    stored_run.created_at
FROM stored_run_version r
JOIN settings USING (run, version)
JOIN stored_run ON stored_run.run_id = r.run_id
JOIN stored_result s ON s.result_id = r.result_id
JOIN stored_dataset d ON d.dataset_id = r.dataset_id
LEFT JOIN tagged ON tagged.run_id = r.run_id;

COMMENT ON VIEW runs IS 'What each run version was made from, with its main scenario keys. run_settings has all of them';
COMMENT ON COLUMN runs.scenario IS 'The preset or file, and the overrides, that it was run with';
COMMENT ON COLUMN runs.dataset_version IS 'The version of that dataset';
COMMENT ON COLUMN runs.economy IS 'Economic case (経済前提)';
COMMENT ON COLUMN runs.labour IS 'Labour participation case (労働参加)';
COMMENT ON COLUMN runs.fertility IS 'Fertility variant (出生)';
COMMENT ON COLUMN runs.mortality IS 'Mortality variant (死亡)';
COMMENT ON COLUMN runs.migration IS 'Net immigration variant (入国超過)';
COMMENT ON COLUMN runs.coverage IS 'Wider coverage of employees (適用拡大), or current';
COMMENT ON COLUMN runs.basic_years IS 'Years of basic pension contributions (拠出期間)';
COMMENT ON COLUMN runs.pay_cap IS 'Cap on standard monthly pay (標準報酬月額の上限) [yen a month]';
COMMENT ON COLUMN runs.earnings_test_over_65 IS 'Whether the earnings test applies from age 65 (在職老齢年金)';
COMMENT ON COLUMN runs.nominal_floor IS 'Whether the slide is kept from cutting a pension in yen (名目下限措置)';
COMMENT ON COLUMN runs.carry_over IS 'Whether slide that the floor held back is applied later (キャリーオーバー)';
COMMENT ON COLUMN runs.aligned_slide IS 'Whether both slides end in one year (調整期間の一致)';
COMMENT ON COLUMN runs.tags IS 'Its tags, as a list. run_tags has them as rows';
COMMENT ON COLUMN runs.note IS 'Its note, from `pensiondb runs annotate`';
COMMENT ON COLUMN runs.engine_version IS 'The release that computed it, and a hash of the model''s code';
COMMENT ON COLUMN runs.input_hash IS 'Hash of its dataset, scenario, law and engine. Runs that share it have the same results';

CREATE OR REPLACE VIEW run_tags AS
SELECT r.run, r.version, r.is_latest, t.tag
FROM stored_run_version r
JOIN stored_run_tag t USING (run_id);

COMMENT ON VIEW run_tags IS 'One row for each tag on each run version';
COMMENT ON COLUMN run_tags.tag IS 'A tag, from `pensiondb runs tag`';

CREATE OR REPLACE VIEW run_checks AS
SELECT
    r.run, r.version, r.is_latest, c.name AS identity, c.error, c.tolerance,
    c.error <= c.tolerance AS passed
FROM stored_run_version r
JOIN stored_check c USING (result_id);

COMMENT ON VIEW run_checks IS 'The identities that each run was held to before it was stored';
COMMENT ON COLUMN run_checks.identity IS 'What must hold, such as: reserves roll forward';
COMMENT ON COLUMN run_checks.error IS 'The largest breach found, as a share of the quantity checked';
COMMENT ON COLUMN run_checks.tolerance IS 'The largest breach allowed';
COMMENT ON COLUMN run_checks.passed IS 'Whether the breach is within the tolerance';

CREATE OR REPLACE VIEW run_timings AS
SELECT r.run, r.version, r.is_latest, t.stage, t.seconds
FROM stored_run_version r
JOIN stored_timing t USING (result_id);

COMMENT ON VIEW run_timings IS 'How long each stage took when the run''s results were first computed';
COMMENT ON COLUMN run_timings.stage IS 'A stage of the engine. A run that reused a projection has only financing';
COMMENT ON COLUMN run_timings.seconds IS 'Wall time. The stage national runs beside members';
