-- Yearly results: tall, as each account's outlook, and as the differences between two runs.

CREATE OR REPLACE VIEW series AS
SELECT r.name AS run, r.version, s.scheme, s.measure, s.fiscal_year::INTEGER AS fiscal_year, s.value
FROM stored_run r
JOIN stored_series s USING (result_id);

COMMENT ON VIEW series IS 'Every yearly result of every run version';
COMMENT ON COLUMN series.scheme IS 'An employees'' scheme, or: employees (their sum), national, basic, system';

CREATE OR REPLACE VIEW latest_series AS
SELECT r.run, r.version, s.scheme, s.measure, s.fiscal_year::INTEGER AS fiscal_year, s.value
FROM stored_run_version r
JOIN stored_series s USING (result_id)
WHERE r.is_latest;

COMMENT ON VIEW latest_series IS 'The view series, with only the latest version of each run';
COMMENT ON COLUMN latest_series.scheme IS 'An employees'' scheme, or: employees (their sum), national, basic, system';

CREATE OR REPLACE VIEW outlook AS
PIVOT (
    SELECT r.run, r.version, r.is_latest, s.scheme, s.fiscal_year::INTEGER AS fiscal_year, s.measure, s.value
    FROM stored_run_version r
    JOIN stored_series s USING (result_id)
    WHERE s.scheme IN ('employees', 'national')
)
ON measure IN (
    'income', 'contributions', 'state_subsidy', 'investment_income', 'other_income',
    'outgo', 'own_benefits', 'basic_levy', 'other_outgo',
    'balance', 'shortfall', 'reserve', 'reserve_real', 'funding_ratio', 'investment_return'
)
USING first(value)
ORDER BY run, version, scheme, fiscal_year;

COMMENT ON VIEW outlook IS 'The outlook (財政見通し) of the two accounts that hold a reserve: one row an account and year';
COMMENT ON COLUMN outlook.scheme IS 'The account: employees (厚生年金) or national (国民年金)';

CREATE OR REPLACE VIEW basic_outlook AS
PIVOT (
    SELECT r.run, r.version, r.is_latest, s.fiscal_year::INTEGER AS fiscal_year, s.measure, s.value
    FROM stored_run_version r
    JOIN stored_series s USING (result_id)
    WHERE s.scheme = 'basic'
)
ON measure IN (
    'basic_benefits', 'old_age_benefits', 'disability_benefits', 'survivor_benefits',
    'special_subsidy', 'levy_heads', 'levy_unit_price'
)
USING first(value)
ORDER BY run, version, fiscal_year;

COMMENT ON VIEW basic_outlook IS 'The outlook of the Basic Pension account (基礎年金勘定): one row a year';

CREATE OR REPLACE VIEW system_outlook AS
PIVOT (
    SELECT r.run, r.version, r.is_latest, s.fiscal_year::INTEGER AS fiscal_year, s.measure, s.value
    FROM stored_run_version r
    JOIN stored_series s USING (result_id)
    WHERE s.scheme = 'system'
)
ON measure IN (
    'replacement_rate', 'replacement_rate_basic', 'replacement_rate_earnings',
    'model_pension', 'model_pension_basic', 'model_pension_earnings', 'take_home_pay', 'gross_pay',
    'slide_rate', 'contribution_rate', 'national_premium',
    'price_inflation', 'wage_growth', 'investment_return', 'price_index', 'wage_index',
    'population', 'labour_force'
)
USING first(value)
ORDER BY run, version, fiscal_year;

COMMENT ON VIEW system_outlook IS 'The model household, the rates in force, the economy and the population: one row a year';

CREATE OR REPLACE MACRO run_series(reference) AS TABLE
WITH chosen AS (
    SELECT coalesce(max(result_id), error('There is no run "' || reference || '"')) AS result_id
    FROM stored_run_version
    WHERE (run = reference AND is_latest) OR run || '@' || version = reference
)
SELECT scheme, measure, fiscal_year::INTEGER AS fiscal_year, value
FROM stored_series
WHERE result_id = (SELECT result_id FROM chosen);

COMMENT ON MACRO TABLE run_series IS 'The yearly results of one run, given as name or name@2: scheme, measure, fiscal_year, value';

CREATE OR REPLACE MACRO run_differences(run_a, run_b) AS TABLE
SELECT
    scheme,
    measure,
    fiscal_year,
    a.value AS value_a,
    b.value AS value_b,
    b.value - a.value AS difference,
    (b.value - a.value) / nullif(abs(a.value), 0) AS relative_difference
FROM run_series(run_a) a
JOIN run_series(run_b) b USING (scheme, measure, fiscal_year)
ORDER BY scheme, measure, fiscal_year;

COMMENT ON MACRO TABLE run_differences IS 'Two runs, each given as name or name@2, where both have a result: scheme, measure, fiscal_year, value_a, value_b, difference (b - a), relative_difference (over the size of a)';
