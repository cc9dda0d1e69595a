-- Members, pensioners and benefits by age. They are stored once for each projection, before the
-- slide and to a thousand yen, and each run adds only what its slide leaves of them.

CREATE OR REPLACE VIEW members_by_age AS
SELECT
    r.run,
    r.version,
    r.is_latest,
    m.fiscal_year::INTEGER AS fiscal_year,
    m.scheme,
    m.category,
    m.sex,
    m.age::INTEGER AS age,
    m.insured::DOUBLE AS insured,
    m.payroll::DOUBLE AS payroll,
    m.premium_payers::DOUBLE AS premium_payers
FROM stored_run_version r
JOIN stored_result s USING (result_id)
JOIN stored_members m USING (projection_id)
WHERE m.fiscal_year <= s.balance_year;

COMMENT ON VIEW members_by_age IS 'Insured persons and their pay, by year, scheme, category, sex and age';
COMMENT ON COLUMN members_by_age.scheme IS 'The employees'' scheme; for category 3, the spouse''s; for category 1, national';
COMMENT ON COLUMN members_by_age.category IS 'employee, category1 (第1号) or category3 (第3号)';
COMMENT ON COLUMN members_by_age.insured IS 'Insured at year end (被保険者数) [persons]';
COMMENT ON COLUMN members_by_age.premium_payers IS 'Category 1''s premiums paid in the year, counted as full payers [persons]';

CREATE OR REPLACE VIEW pensioners_by_age AS
SELECT
    r.run,
    r.version,
    r.is_latest,
    b.fiscal_year::INTEGER AS fiscal_year,
    b.scheme,
    b.kind,
    b.sex,
    b.age::INTEGER AS age,
    b.pensioners::DOUBLE AS pensioners
FROM stored_run_version r
JOIN stored_result s USING (result_id)
JOIN stored_benefits b USING (projection_id)
WHERE b.fiscal_year <= s.balance_year;

COMMENT ON VIEW pensioners_by_age IS 'Pensioners by year, scheme, kind, sex and age. A person with pensions from two schemes counts in both';
COMMENT ON COLUMN pensioners_by_age.scheme IS 'An employees'' scheme, or national for those with a basic pension from any scheme';
COMMENT ON COLUMN pensioners_by_age.kind IS 'old_age (老齢), disability (障害) or survivor (遺族)';
COMMENT ON COLUMN pensioners_by_age.pensioners IS 'The year''s average (受給者数) [persons]';

-- The slide's factor for an age is a mean over schemes and kinds, whose instalments fall a little
-- differently in the year. So each kind's ages are then scaled to its total in the series.
CREATE OR REPLACE VIEW benefits_by_age AS
WITH slid AS (
    SELECT
        r.run, r.version, r.is_latest, r.result_id, b.fiscal_year, b.scheme, b.kind, b.sex, b.age,
        1e6 * b.earnings_related::DOUBLE * f.earnings_related AS earnings_related,
        1e6 * b.flat_rate::DOUBLE * f.flat_rate AS flat_rate,
        1e6 * b.supplements::DOUBLE * f.supplements AS supplements,
        1e6 * b.unindexed::DOUBLE * f.unindexed AS unindexed,
        1e6 * b.basic_pension::DOUBLE * f.basic_pension AS basic_pension
    FROM stored_run_version r
    JOIN stored_result s USING (result_id)
    JOIN stored_benefits b USING (projection_id)
    JOIN stored_slide_factors f USING (result_id, fiscal_year, age)
), totals AS NOT MATERIALIZED (
    SELECT result_id, fiscal_year, scheme, replace(measure, '_benefits', '') AS kind, value
    FROM stored_series
    WHERE measure IN ('old_age_benefits', 'disability_benefits', 'survivor_benefits')
), scaled AS (
    SELECT
        slid.*,
        earnings_related + flat_rate + supplements + unindexed AS own_pension,
        coalesce(own.value / nullif(sum(own_pension) OVER of_scheme, 0), 1) AS own_scale,
        coalesce(basic.value / nullif(sum(basic_pension) OVER of_system, 0), 1) AS basic_scale
    FROM slid
    JOIN totals own USING (result_id, fiscal_year, scheme, kind)
    JOIN (FROM totals WHERE scheme = 'basic') basic USING (result_id, fiscal_year, kind)
    WINDOW
        of_scheme AS (PARTITION BY run, version, is_latest, fiscal_year, kind, slid.scheme),
        of_system AS (PARTITION BY run, version, is_latest, fiscal_year, kind)
)
SELECT
    run,
    version,
    is_latest,
    fiscal_year::INTEGER AS fiscal_year,
    scheme,
    kind,
    sex,
    age::INTEGER AS age,
    own_pension * own_scale AS own_benefits,
    earnings_related * own_scale AS earnings_related,
    flat_rate * own_scale AS flat_rate,
    supplements * own_scale AS supplements,
    unindexed * own_scale AS unindexed,
    basic_pension * basic_scale AS basic_benefits
FROM scaled;

COMMENT ON VIEW benefits_by_age IS 'Benefits paid in the year, after the slide, by scheme, kind, sex and age';
COMMENT ON COLUMN benefits_by_age.scheme IS 'The employees'' scheme in which they were earned, or national';
COMMENT ON COLUMN benefits_by_age.kind IS 'old_age (老齢), disability (障害) or survivor (遺族)';
COMMENT ON COLUMN benefits_by_age.own_benefits IS 'All but basic pensions (独自給付): the sum of the next four columns [yen]';
COMMENT ON COLUMN benefits_by_age.earnings_related IS 'The earnings-related part (報酬比例部分) [yen]';
COMMENT ON COLUMN benefits_by_age.flat_rate IS 'The flat part (定額部分) and like amounts, and the National Pension''s widow''s pension [yen]';
COMMENT ON COLUMN benefits_by_age.supplements IS 'Supplements for dependants (加給年金) [yen]';
COMMENT ON COLUMN benefits_by_age.unindexed IS 'The National Pension''s additional pension (付加年金) and lump sums [yen]';
