CREATE TABLE stored_counter (
    kind VARCHAR NOT NULL,
    name VARCHAR NOT NULL,
    last INTEGER NOT NULL,
    PRIMARY KEY (kind, name)
);
COMMENT ON TABLE stored_counter IS 'The last number given out for each name, so that none is used again after a deletion';

CREATE TABLE stored_dataset (
    dataset_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    version INTEGER NOT NULL,
    content_hash VARCHAR NOT NULL,
    title VARCHAR NOT NULL,
    illustrative BOOLEAN NOT NULL,
    source VARCHAR NOT NULL,
    created_at TIMESTAMP NOT NULL,
    load_order INTEGER NOT NULL,
    PRIMARY KEY (dataset_id)
);
COMMENT ON TABLE stored_dataset IS 'A version of a dataset';
COMMENT ON COLUMN stored_dataset.content_hash IS 'Hash of its tables'' hashes';
COMMENT ON COLUMN stored_dataset.source IS 'The path or URL that it was loaded from';
COMMENT ON COLUMN stored_dataset.created_at IS 'UTC';
COMMENT ON COLUMN stored_dataset.load_order IS 'Rises each time that this version is loaded';

CREATE TABLE stored_dataset_table (
    dataset_id INTEGER NOT NULL,
    table_name VARCHAR NOT NULL,
    content_hash VARCHAR NOT NULL,
    row_count INTEGER NOT NULL
);
COMMENT ON TABLE stored_dataset_table IS 'Which content each table of a dataset version has';

CREATE TABLE stored_projection (
    projection_id INTEGER NOT NULL,
    projection_key VARCHAR NOT NULL,
    checks VARCHAR NOT NULL,
    PRIMARY KEY (projection_id)
);
COMMENT ON TABLE stored_projection IS 'A projection before the slide, shared by the results that differ only after it';
COMMENT ON COLUMN stored_projection.projection_key IS 'Hash of its inputs and of the model''s code';
COMMENT ON COLUMN stored_projection.checks IS 'JSON';

CREATE TABLE stored_projection_frame (
    projection_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    word BIGINT NOT NULL
);
COMMENT ON TABLE stored_projection_frame IS 'What financing needs of a projection. Only the engine that wrote it reads it';
COMMENT ON COLUMN stored_projection_frame.word IS 'Eight bytes of the frame as a Parquet file';

CREATE TABLE stored_members (
    projection_id INTEGER NOT NULL,
    fiscal_year SMALLINT NOT NULL,
    scheme VARCHAR NOT NULL,
    category VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    age SMALLINT NOT NULL,
    insured FLOAT NOT NULL,
    payroll FLOAT NOT NULL,
    premium_payers FLOAT NOT NULL
);
COMMENT ON TABLE stored_members IS 'Insured persons by age';

CREATE TABLE stored_benefits (
    projection_id INTEGER NOT NULL,
    fiscal_year SMALLINT NOT NULL,
    scheme VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    sex VARCHAR NOT NULL,
    age SMALLINT NOT NULL,
    pensioners DECIMAL(18, 3) NOT NULL,
    earnings_related DECIMAL(18, 3) NOT NULL,
    flat_rate DECIMAL(18, 3) NOT NULL,
    supplements DECIMAL(18, 3) NOT NULL,
    unindexed DECIMAL(18, 3) NOT NULL,
    basic_pension DECIMAL(18, 3) NOT NULL
);
COMMENT ON TABLE stored_benefits IS 'Pensioners by age, and their benefits before the slide in millions of yen';

CREATE TABLE stored_law (
    law_hash VARCHAR NOT NULL,
    parameters VARCHAR NOT NULL
);
COMMENT ON TABLE stored_law IS 'A state of the law, shared by the results that were computed under it';
COMMENT ON COLUMN stored_law.parameters IS 'JSON: every legal parameter as resolved';

CREATE TABLE stored_result (
    result_id INTEGER NOT NULL,
    run_key VARCHAR NOT NULL,
    projection_id INTEGER NOT NULL,
    engine_version VARCHAR NOT NULL,
    law_hash VARCHAR NOT NULL,
    final_replacement_rate DOUBLE NOT NULL,
    final_replacement_rate_basic DOUBLE NOT NULL,
    final_replacement_rate_earnings DOUBLE NOT NULL,
    basic_slide_ends INTEGER,
    earnings_slide_ends INTEGER,
    below_floor_from INTEGER,
    national_reserve_runs_out INTEGER,
    employees_reserve_runs_out INTEGER,
    balance_year INTEGER NOT NULL,
    PRIMARY KEY (result_id)
);
COMMENT ON TABLE stored_result IS 'The outcome of one set of inputs, shared by the runs that have them';
COMMENT ON COLUMN stored_result.run_key IS 'Hash of its inputs and of the model''s code';

CREATE TABLE stored_series (
    result_id INTEGER NOT NULL,
    scheme VARCHAR NOT NULL,
    measure VARCHAR NOT NULL,
    fiscal_year SMALLINT NOT NULL,
    value DOUBLE NOT NULL
);
COMMENT ON TABLE stored_series IS 'Every yearly result';

CREATE TABLE stored_slide_factors (
    result_id INTEGER NOT NULL,
    fiscal_year SMALLINT NOT NULL,
    age SMALLINT NOT NULL,
    earnings_related FLOAT NOT NULL,
    flat_rate FLOAT NOT NULL,
    supplements FLOAT NOT NULL,
    unindexed FLOAT NOT NULL,
    basic_pension FLOAT NOT NULL
);
COMMENT ON TABLE stored_slide_factors IS 'What the slide leaves';

CREATE TABLE stored_check (
    result_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    error DOUBLE NOT NULL,
    tolerance DOUBLE NOT NULL
);
COMMENT ON TABLE stored_check IS 'The identities that a result satisfied';

CREATE TABLE stored_timing (
    result_id INTEGER NOT NULL,
    stage VARCHAR NOT NULL,
    seconds DOUBLE NOT NULL
);
COMMENT ON TABLE stored_timing IS 'How long each stage of a result took';

CREATE TABLE stored_run (
    run_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    version INTEGER NOT NULL,
    dataset_id INTEGER NOT NULL,
    result_id INTEGER NOT NULL,
    scenario_name VARCHAR NOT NULL,
    created_at TIMESTAMP NOT NULL,
    note VARCHAR,
    PRIMARY KEY (run_id)
);
COMMENT ON TABLE stored_run IS 'A version of a named run';
COMMENT ON COLUMN stored_run.created_at IS 'UTC';

CREATE TABLE stored_run_setting (
    run_id INTEGER NOT NULL,
    key VARCHAR NOT NULL,
    value VARCHAR NOT NULL
);
COMMENT ON TABLE stored_run_setting IS 'Every scenario key of a run, as resolved';
COMMENT ON COLUMN stored_run_setting.value IS 'A JSON scalar';

CREATE TABLE stored_run_tag (
    run_id INTEGER NOT NULL,
    tag VARCHAR NOT NULL
);
COMMENT ON TABLE stored_run_tag IS 'Users'' tags on runs';

CREATE TABLE stored_analysis (
    analysis_id INTEGER NOT NULL,
    name VARCHAR NOT NULL,
    version INTEGER NOT NULL,
    kind VARCHAR NOT NULL,
    analysis_key VARCHAR NOT NULL,
    inputs VARCHAR NOT NULL,
    layout VARCHAR NOT NULL,
    illustrative BOOLEAN NOT NULL,
    created_at TIMESTAMP NOT NULL,
    PRIMARY KEY (analysis_id)
);
COMMENT ON TABLE stored_analysis IS 'A version of a named analysis';
COMMENT ON COLUMN stored_analysis.analysis_key IS 'Hash of its kind, its inputs and the code';
COMMENT ON COLUMN stored_analysis.inputs IS 'JSON';
COMMENT ON COLUMN stored_analysis.layout IS 'JSON: titles, figures, fields, charts and notes';
COMMENT ON COLUMN stored_analysis.created_at IS 'UTC';

CREATE TABLE stored_analysis_cell (
    analysis_id INTEGER NOT NULL,
    table_name VARCHAR NOT NULL,
    row_number INTEGER NOT NULL,
    column_name VARCHAR NOT NULL,
    value DOUBLE,
    text VARCHAR
);
COMMENT ON TABLE stored_analysis_cell IS 'Each cell of each table of an analysis, and of its summary';

CREATE TABLE stored_step (
    analysis_id INTEGER NOT NULL,
    run_key VARCHAR NOT NULL,
    headline VARCHAR NOT NULL,
    series BLOB NOT NULL
);
COMMENT ON TABLE stored_step IS 'A valuation between two runs, kept with the explanation that first needed it';
COMMENT ON COLUMN stored_step.run_key IS 'Hash of its inputs and of the model''s code';
COMMENT ON COLUMN stored_step.headline IS 'JSON';
COMMENT ON COLUMN stored_step.series IS 'Parquet';

CREATE TABLE stored_download (
    download_id INTEGER NOT NULL,
    dataset_id INTEGER NOT NULL,
    url VARCHAR NOT NULL,
    filename VARCHAR NOT NULL,
    sha256 VARCHAR NOT NULL,
    size INTEGER NOT NULL,
    etag VARCHAR,
    last_modified VARCHAR,
    fetched_at TIMESTAMP NOT NULL,
    PRIMARY KEY (download_id)
);
COMMENT ON TABLE stored_download IS 'A file fetched from a URL';
COMMENT ON COLUMN stored_download.dataset_id IS 'The dataset version that it gave';
COMMENT ON COLUMN stored_download.size IS 'Bytes';
COMMENT ON COLUMN stored_download.last_modified IS 'As the server wrote it';
COMMENT ON COLUMN stored_download.fetched_at IS 'UTC';

CREATE TABLE stored_download_content (
    sha256 VARCHAR NOT NULL,
    content BLOB NOT NULL
);
COMMENT ON TABLE stored_download_content IS 'The raw bytes of downloads, each kept once';

CREATE TABLE stored_refresh (
    refresh_id INTEGER NOT NULL,
    job VARCHAR NOT NULL,
    started_at TIMESTAMP NOT NULL,
    finished_at TIMESTAMP NOT NULL,
    status VARCHAR NOT NULL,
    error VARCHAR,
    PRIMARY KEY (refresh_id)
);
COMMENT ON TABLE stored_refresh IS 'Each time that a job was run';
COMMENT ON COLUMN stored_refresh.job IS 'The job file''s path';
COMMENT ON COLUMN stored_refresh.started_at IS 'UTC';
COMMENT ON COLUMN stored_refresh.finished_at IS 'UTC';

CREATE TABLE stored_refresh_step (
    refresh_id INTEGER NOT NULL,
    kind VARCHAR NOT NULL,
    name VARCHAR NOT NULL,
    result VARCHAR NOT NULL,
    changed BOOLEAN NOT NULL,
    fingerprint VARCHAR NOT NULL
);
COMMENT ON TABLE stored_refresh_step IS 'Each source, run and output of a refresh';
COMMENT ON COLUMN stored_refresh_step.result IS 'The version or the path that it stands at';
COMMENT ON COLUMN stored_refresh_step.fingerprint IS 'Hash of what it was made from';

CREATE TABLE stored_refresh_move (
    refresh_id INTEGER NOT NULL,
    run VARCHAR NOT NULL,
    figure VARCHAR NOT NULL,
    previous DOUBLE,
    latest DOUBLE,
    past_threshold BOOLEAN NOT NULL
);
COMMENT ON TABLE stored_refresh_move IS 'Each headline figure of each run of a refresh, before and after';

CREATE TABLE stored_input_about (
    content_hash VARCHAR NOT NULL,
    title VARCHAR,
    illustrative BOOLEAN
);
COMMENT ON TABLE stored_input_about IS 'What the dataset is, in one row (データの説明)';
COMMENT ON COLUMN stored_input_about.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_about.title IS 'What the data are, and whom to credit (表題) [label]';
COMMENT ON COLUMN stored_input_about.illustrative IS 'Made-up data: results are marked so (例示用) [true or false]';

CREATE TABLE stored_input_timeline (
    content_hash VARCHAR NOT NULL,
    base_year INTEGER,
    valuation_year INTEGER,
    balance_year INTEGER,
    last_year INTEGER
);
COMMENT ON TABLE stored_input_timeline IS 'The years of the valuation, in one row (推計期間)';
COMMENT ON COLUMN stored_input_timeline.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_timeline.base_year IS 'The base counts are at the end of this year (基礎数年度) [fiscal year]';
COMMENT ON COLUMN stored_input_timeline.valuation_year IS 'First year reported, and base of real values (財政検証年度) [fiscal year]';
COMMENT ON COLUMN stored_input_timeline.balance_year IS 'Last year of the balance period (財政均衡期間最終年度) [fiscal year]';
COMMENT ON COLUMN stored_input_timeline.last_year IS 'Last year that can be projected (推計最終年度) [fiscal year]';

CREATE TABLE stored_input_reform_years (
    content_hash VARCHAR NOT NULL,
    coverage_starts INTEGER,
    earnings_test_over_65_ends INTEGER,
    pay_cap_rises INTEGER
);
COMMENT ON TABLE stored_input_reform_years IS 'When the reforms that a scenario can choose would take effect, in one row (オプション試算の施行年度)';
COMMENT ON COLUMN stored_input_reform_years.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_reform_years.coverage_starts IS 'Wider coverage starts in October. Earlier `coverage_steps` are current law (適用拡大の施行年度) [fiscal year]';
COMMENT ON COLUMN stored_input_reform_years.earnings_test_over_65_ends IS 'First year in which working pensioners of 65 and over are paid in full (高在老の廃止年度) [fiscal year]';
COMMENT ON COLUMN stored_input_reform_years.pay_cap_rises IS 'First year of a higher cap on pay (標準報酬上限の引上げ年度) [fiscal year]';

CREATE TABLE stored_input_schemes (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    label VARCHAR,
    label_ja VARCHAR
);
COMMENT ON TABLE stored_input_schemes IS 'The employees'' schemes that make up the Employees'' Pension (実施機関)';
COMMENT ON COLUMN stored_input_schemes.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_schemes.scheme IS 'Name of the scheme in all tables and results (制度) [label]';
COMMENT ON COLUMN stored_input_schemes.label IS 'English name (英語名) [label]';
COMMENT ON COLUMN stored_input_schemes.label_ja IS 'Japanese name (日本語名) [label]';

CREATE TABLE stored_input_population (
    content_hash VARCHAR NOT NULL,
    fertility VARCHAR,
    mortality VARCHAR,
    migration VARCHAR,
    fiscal_year INTEGER,
    sex VARCHAR,
    age INTEGER,
    population DOUBLE
);
COMMENT ON TABLE stored_input_population IS 'The population, foreign residents included. The oldest age stands for all above it (将来推計人口)';
COMMENT ON COLUMN stored_input_population.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_population.fertility IS 'Fertility variant (出生) [label]';
COMMENT ON COLUMN stored_input_population.mortality IS 'Mortality variant (死亡) [label]';
COMMENT ON COLUMN stored_input_population.migration IS 'Migration variant (入国超過) [label]';
COMMENT ON COLUMN stored_input_population.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_population.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_population.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_population.population IS 'Residents (人口) [persons, 1 October]';

CREATE TABLE stored_input_birth_timing (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    cohort INTEGER,
    born_by_september DOUBLE
);
COMMENT ON TABLE stored_input_birth_timing IS 'When in the year each cohort of the census was born. Later ones are born evenly (出生時期割合)';
COMMENT ON COLUMN stored_input_birth_timing.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_birth_timing.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_birth_timing.cohort IS 'The census year less the age on 1 October (コーホート) [fiscal year]';
COMMENT ON COLUMN stored_input_birth_timing.born_by_september IS 'Born from April to September (4～9月生まれ割合) [probability]';

CREATE TABLE stored_input_married_women (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    age INTEGER,
    married_share DOUBLE
);
COMMENT ON TABLE stored_input_married_women IS 'The share of women who are married. The last year given goes on (女性の有配偶率)';
COMMENT ON COLUMN stored_input_married_women.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_married_women.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_married_women.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_married_women.married_share IS 'Married women over all women (有配偶率) [probability]';

CREATE TABLE stored_input_participation_rates (
    content_hash VARCHAR NOT NULL,
    labour VARCHAR,
    migration VARCHAR,
    fiscal_year INTEGER,
    "group" VARCHAR,
    age INTEGER,
    participation_rate DOUBLE
);
COMMENT ON TABLE stored_input_participation_rates IS 'The labour force''s share of the population, which is reported but moves no other result. The last year given goes on (労働力率の見通し)';
COMMENT ON COLUMN stored_input_participation_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_participation_rates.labour IS 'Labour participation case (労働参加) [label]';
COMMENT ON COLUMN stored_input_participation_rates.migration IS 'Migration variant (入国超過) [label]';
COMMENT ON COLUMN stored_input_participation_rates.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_participation_rates."group" IS 'Sex and marriage (性・配偶関係) [label]';
COMMENT ON COLUMN stored_input_participation_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_participation_rates.participation_rate IS 'In work or seeking it, over the population (労働力率) [probability]';

CREATE TABLE stored_input_employment_rates (
    content_hash VARCHAR NOT NULL,
    labour VARCHAR,
    migration VARCHAR,
    fiscal_year INTEGER,
    "group" VARCHAR,
    age INTEGER,
    employment_rate DOUBLE
);
COMMENT ON TABLE stored_input_employment_rates IS 'The share of the population that is in work. The last year given goes on (就業率の見通し)';
COMMENT ON COLUMN stored_input_employment_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employment_rates.labour IS 'Labour participation case (労働参加) [label]';
COMMENT ON COLUMN stored_input_employment_rates.migration IS 'Migration variant (入国超過) [label]';
COMMENT ON COLUMN stored_input_employment_rates.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employment_rates."group" IS 'Sex and marriage (性・配偶関係) [label]';
COMMENT ON COLUMN stored_input_employment_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employment_rates.employment_rate IS 'Those in work over the population (就業率) [probability]';

CREATE TABLE stored_input_employee_shares (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    "group" VARCHAR,
    age INTEGER,
    employee_share DOUBLE
);
COMMENT ON TABLE stored_input_employee_shares IS 'The share of those in work who are not self-employed. The last year given goes on (雇用者割合の見通し)';
COMMENT ON COLUMN stored_input_employee_shares.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_shares.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_shares."group" IS 'Sex and marriage (性・配偶関係) [label]';
COMMENT ON COLUMN stored_input_employee_shares.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_shares.employee_share IS 'Employees over those in work (雇用者割合) [probability]';

CREATE TABLE stored_input_work_patterns (
    content_hash VARCHAR NOT NULL,
    "group" VARCHAR,
    age INTEGER,
    regular DOUBLE,
    short_time DOUBLE,
    short_time_spreads BOOLEAN
);
COMMENT ON TABLE stored_input_work_patterns IS 'How employees worked in the first year of `labour_outlook`. The rest are non-regular and full-time (雇用形態別割合)';
COMMENT ON COLUMN stored_input_work_patterns.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_work_patterns."group" IS 'Sex and marriage (性・配偶関係) [label]';
COMMENT ON COLUMN stored_input_work_patterns.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_work_patterns.regular IS 'Regular employees over all employees (正規雇用者割合) [probability]';
COMMENT ON COLUMN stored_input_work_patterns.short_time IS 'Non-regular and under 35 hours a week (短時間雇用者割合) [probability]';
COMMENT ON COLUMN stored_input_work_patterns.short_time_spreads IS 'A rise in the outlook''s short-time share happens here (短時間雇用の増加対象) [true or false]';

CREATE TABLE stored_input_labour_outlook (
    content_hash VARCHAR NOT NULL,
    labour VARCHAR,
    migration VARCHAR,
    fiscal_year INTEGER,
    short_time_share DOUBLE,
    share_under_20 DOUBLE,
    share_20_to_24 DOUBLE,
    share_25_to_29 DOUBLE,
    share_30_to_34 DOUBLE,
    insured_regular DOUBLE,
    insured_non_regular DOUBLE,
    insured_under_20 DOUBLE,
    insured_20_to_24 DOUBLE,
    insured_25_to_29 DOUBLE,
    insured_30_to_34 DOUBLE
);
COMMENT ON TABLE stored_input_labour_outlook IS 'Short-time work and the reach of the Employees'' Pension. The last year given goes on (労働の諸設定値)';
COMMENT ON COLUMN stored_input_labour_outlook.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_labour_outlook.labour IS 'Labour participation case (労働参加) [label]';
COMMENT ON COLUMN stored_input_labour_outlook.migration IS 'Migration variant (入国超過) [label]';
COMMENT ON COLUMN stored_input_labour_outlook.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_labour_outlook.short_time_share IS 'Short-time over all employees (短時間雇用者割合) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.share_under_20 IS 'Share of short-time employees who work under 20 hours a week (構成割合（週20未満時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.share_20_to_24 IS 'Share of short-time employees who work 20 to 24 hours a week (構成割合（週20～24時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.share_25_to_29 IS 'Share of short-time employees who work 25 to 29 hours a week (構成割合（週25～29時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.share_30_to_34 IS 'Share of short-time employees who work 30 to 34 hours a week (構成割合（週30～34時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_regular IS 'Insured share of regular employees (厚年適用率（正規）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_non_regular IS 'Insured share of full-time non-regular employees (厚年適用率（フルタイム非正規）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_under_20 IS 'Insured share of those who work under 20 hours a week (厚年適用率（週20未満時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_20_to_24 IS 'Insured share of those who work 20 to 24 hours a week (厚年適用率（週20～24時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_25_to_29 IS 'Insured share of those who work 25 to 29 hours a week (厚年適用率（週25～29時間）) [probability]';
COMMENT ON COLUMN stored_input_labour_outlook.insured_30_to_34 IS 'Insured share of those who work 30 to 34 hours a week (厚年適用率（週30～34時間）) [probability]';

CREATE TABLE stored_input_employee_counts (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    fiscal_year INTEGER,
    sex VARCHAR,
    age INTEGER,
    full_time DOUBLE,
    miners_seamen DOUBLE,
    part_time DOUBLE,
    category3 DOUBLE
);
COMMENT ON TABLE stored_input_employee_counts IS 'Members and their spouses as counted. The projection starts from the last year given (厚生年金被保険者数の実績)';
COMMENT ON COLUMN stored_input_employee_counts.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_counts.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_counts.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_counts.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_counts.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_counts.full_time IS 'Members in neither of the next two classes (一般被保険者数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_counts.miners_seamen IS 'Miners and seamen (第3種被保険者数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_counts.part_time IS 'Members insured as part-timers (短時間被保険者数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_counts.category3 IS 'Dependent spouses, by their own sex and age (第3号被保険者数) [persons, year end]';

CREATE TABLE stored_input_category1_counts (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    sex VARCHAR,
    age INTEGER,
    compulsory DOUBLE,
    voluntary DOUBLE
);
COMMENT ON TABLE stored_input_category1_counts IS 'Category 1 as counted, in the years of `employee_counts` (第1号被保険者数の実績)';
COMMENT ON COLUMN stored_input_category1_counts.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_category1_counts.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_category1_counts.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_category1_counts.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_category1_counts.compulsory IS 'Members who must be insured (第1号一般) [persons, year end]';
COMMENT ON COLUMN stored_input_category1_counts.voluntary IS 'Voluntary members (第1号任意) [persons, year end]';

CREATE TABLE stored_input_category1_married (
    content_hash VARCHAR NOT NULL,
    age INTEGER,
    married_share DOUBLE
);
COMMENT ON TABLE stored_input_category1_married IS 'The share of women in category 1 who are married, in the last year counted (第1号女性の有配偶率)';
COMMENT ON COLUMN stored_input_category1_married.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_category1_married.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_category1_married.married_share IS 'Married over all (有配偶率) [probability]';

CREATE TABLE stored_input_scheme_projections (
    content_hash VARCHAR NOT NULL,
    fertility VARCHAR,
    mortality VARCHAR,
    migration VARCHAR,
    scheme VARCHAR,
    fiscal_year INTEGER,
    sex VARCHAR,
    age INTEGER,
    members DOUBLE
);
COMMENT ON TABLE stored_input_scheme_projections IS 'Members of the schemes that project their own. The others share the remaining employees (共済の被保険者数の見通し)';
COMMENT ON COLUMN stored_input_scheme_projections.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_scheme_projections.fertility IS 'Fertility variant (出生) [label]';
COMMENT ON COLUMN stored_input_scheme_projections.mortality IS 'Mortality variant (死亡) [label]';
COMMENT ON COLUMN stored_input_scheme_projections.migration IS 'Migration variant (入国超過) [label]';
COMMENT ON COLUMN stored_input_scheme_projections.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_scheme_projections.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_scheme_projections.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_scheme_projections.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_scheme_projections.members IS 'Members, other than insured part-timers (被保険者数) [persons, year end]';

CREATE TABLE stored_input_coverage_steps (
    content_hash VARCHAR NOT NULL,
    coverage VARCHAR,
    since INTEGER,
    hours VARCHAR,
    sex VARCHAR,
    first_age INTEGER,
    last_age INTEGER,
    from_category1 DOUBLE,
    from_category3 DOUBLE,
    from_voluntary DOUBLE,
    from_uninsured DOUBLE
);
COMMENT ON TABLE stored_input_coverage_steps IS 'Employees of the last year counted whom wider coverage brings in, earlier steps included (適用拡大の対象者数)';
COMMENT ON COLUMN stored_input_coverage_steps.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_coverage_steps.coverage IS 'Coverage of short-hours workers (適用拡大) [label]';
COMMENT ON COLUMN stored_input_coverage_steps.since IS 'Year in which the step takes effect (施行年度) [fiscal year]';
COMMENT ON COLUMN stored_input_coverage_steps.hours IS 'Hours a week (週労働時間) [label]';
COMMENT ON COLUMN stored_input_coverage_steps.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_coverage_steps.first_age IS 'Youngest age of the band (下限年齢) [age]';
COMMENT ON COLUMN stored_input_coverage_steps.last_age IS 'Oldest age of the band (上限年齢) [age]';
COMMENT ON COLUMN stored_input_coverage_steps.from_category1 IS 'Those who were compulsorily in category 1 (元第1号) [persons, year end]';
COMMENT ON COLUMN stored_input_coverage_steps.from_category3 IS 'Those who were in category 3 (元第3号) [persons, year end]';
COMMENT ON COLUMN stored_input_coverage_steps.from_voluntary IS 'Those who were voluntary members (元任意加入) [persons, year end]';
COMMENT ON COLUMN stored_input_coverage_steps.from_uninsured IS 'Those too young or too old to be insured (元非加入) [persons, year end]';

CREATE TABLE stored_input_older_spouses (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    sex VARCHAR,
    age INTEGER,
    spouses DOUBLE
);
COMMENT ON TABLE stored_input_older_spouses IS 'Those whom a longer basic period would have put in category 3 in the last year counted (60歳以上の第3号相当者数)';
COMMENT ON COLUMN stored_input_older_spouses.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_older_spouses.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_older_spouses.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_older_spouses.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_older_spouses.spouses IS 'Dependent spouses past today''s age limit (被扶養配偶者数) [persons, year end]';

CREATE TABLE stored_input_spouse_uplift (
    content_hash VARCHAR NOT NULL,
    age INTEGER,
    uplift DOUBLE
);
COMMENT ON TABLE stored_input_spouse_uplift IS 'How a longer basic period adds to category 3 at the ages that it already covers (45年化による第3号の増加率)';
COMMENT ON COLUMN stored_input_spouse_uplift.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_spouse_uplift.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_spouse_uplift.uplift IS 'Rise for each year added (増加率) [fraction]';

CREATE TABLE stored_input_coverage_settings (
    content_hash VARCHAR NOT NULL,
    oldest_members_retention DOUBLE,
    miners_join_until INTEGER,
    unrecorded_from_age INTEGER,
    unrecorded_gone_by INTEGER,
    voluntary_leave_twice BOOLEAN
);
COMMENT ON TABLE stored_input_coverage_settings IS 'The assumptions of the projection of the insured, in one row (被保険者推計の設定)';
COMMENT ON COLUMN stored_input_coverage_settings.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_coverage_settings.oldest_members_retention IS 'The most of a cohort''s members that remain a year later, once coverage has ended (70歳以上の残存率上限) [probability]';
COMMENT ON COLUMN stored_input_coverage_settings.miners_join_until IS 'Last age of becoming a miner (第3種の加入上限年齢) [age]';
COMMENT ON COLUMN stored_input_coverage_settings.unrecorded_from_age IS 'Youngest age whose gap between population and insured is carried forward (人口差分の下限年齢) [age]';
COMMENT ON COLUMN stored_input_coverage_settings.unrecorded_gone_by IS 'Year that gap closes (人口差分の解消年度) [fiscal year]';
COMMENT ON COLUMN stored_input_coverage_settings.voluntary_leave_twice IS 'At the ages that a longer basic period adds, voluntary members whom wider coverage takes are also taken off the compulsory ones, as the ministry does (任意加入者の二重控除) [true or false]';

CREATE TABLE stored_input_slide_history (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    announced_factor DOUBLE,
    average_insured DOUBLE
);
COMMENT ON TABLE stored_input_slide_history IS 'The slide''s factors as announced, and the counts that the next ones look back to (スライド調整率の実績)';
COMMENT ON COLUMN stored_input_slide_history.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_slide_history.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_slide_history.announced_factor IS 'The year''s factor, before the nominal floor and carry-over (調整率) [factor]';
COMMENT ON COLUMN stored_input_slide_history.average_insured IS 'All insured persons. Where empty, the mean of two year ends is used (公的年金被保険者総数) [persons, year''s average]';

CREATE TABLE stored_input_employee_groups (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    sex VARCHAR,
    age_schedule VARCHAR,
    oldest_base_age INTEGER,
    exits_are_forces BOOLEAN,
    death_reference_years INTEGER,
    year_end_pay_weight DOUBLE,
    minimum_pension_factor DOUBLE
);
COMMENT ON TABLE stored_input_employee_groups IS 'The classes of member in each scheme, and how each is projected (厚生年金の推計区分)';
COMMENT ON COLUMN stored_input_employee_groups.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_groups.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_groups.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_groups.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_groups.age_schedule IS 'Timetable of the pension age (支給開始年齢区分) [label]';
COMMENT ON COLUMN stored_input_employee_groups.oldest_base_age IS 'Older members of the base year are projected only as pensioners (基礎数の最高年齢) [age]';
COMMENT ON COLUMN stored_input_employee_groups.exits_are_forces IS 'Exit rates are forces, not yearly probabilities (脱退力の区分) [true or false]';
COMMENT ON COLUMN stored_input_employee_groups.death_reference_years IS 'Life tables, up to the base year''s, to which the death rates belong (死亡脱退力の基準年数) [whole number]';
COMMENT ON COLUMN stored_input_employee_groups.year_end_pay_weight IS 'Weight in the year''s payroll of pay at its end, against pay at its start (年度末報酬の比重) [probability]';
COMMENT ON COLUMN stored_input_employee_groups.minimum_pension_factor IS 'Calibration of the minimum disability pension, for the spread of pay (最低保障の補正率) [factor]';

CREATE TABLE stored_input_employee_members (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    status VARCHAR,
    age INTEGER,
    duration INTEGER,
    heads DOUBLE,
    part_timers DOUBLE,
    pay DOUBLE,
    part_time_pay DOUBLE,
    service DOUBLE,
    basic_service DOUBLE,
    earnings_before_2003 DOUBLE,
    earnings_prior_before_2003 DOUBLE,
    earnings_floor_before_2003 DOUBLE,
    earnings DOUBLE,
    earnings_prior DOUBLE,
    earnings_floor DOUBLE
);
COMMENT ON TABLE stored_input_employee_members IS 'Active and deferred members in the base year (被保険者・受給待期者の基礎数)';
COMMENT ON COLUMN stored_input_employee_members.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_members.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_members.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_members.status IS 'Active or deferred (現存・待期) [label]';
COMMENT ON COLUMN stored_input_employee_members.age IS 'Age in completed years (年齢) [age, year end]';
COMMENT ON COLUMN stored_input_employee_members.duration IS 'Completed years of service (被保険者期間区分) [whole number]';
COMMENT ON COLUMN stored_input_employee_members.heads IS 'Members (人数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_members.part_timers IS 'Part-timers among them (短時間労働者数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_members.pay IS 'Yearly pay, bonuses included, per head (報酬年額) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.part_time_pay IS 'Yearly pay of the part-timers, per head (短時間労働者の報酬年額) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.service IS 'Service, per head (被保険者期間) [years, year end]';
COMMENT ON COLUMN stored_input_employee_members.basic_service IS 'Service that counts for the basic pension, per head (20〜59歳の被保険者期間) [years, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings_before_2003 IS 'Revalued pay before April 2003, per head (報酬累計 平成15年3月まで) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings_prior_before_2003 IS 'Pay before April 2003, revalued for the prior-amount guarantee, per head (従前額保障用 平成15年3月まで) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings_floor_before_2003 IS 'Pay before April 2003, revalued by wages for the floor, per head (8割下支え用 平成15年3月まで) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings IS 'Revalued pay since April 2003, per head (報酬累計 平成15年4月以降) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings_prior IS 'Pay since April 2003, revalued for the prior-amount guarantee, per head (従前額保障用 平成15年4月以降) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_members.earnings_floor IS 'Pay since April 2003, revalued by wages for the floor, per head (8割下支え用 平成15年4月以降) [yen, year end]';

CREATE TABLE stored_input_employee_exit_rates (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    withdrawal DOUBLE,
    disability DOUBLE,
    death DOUBLE,
    re_entry DOUBLE
);
COMMENT ON TABLE stored_input_employee_exit_rates IS 'Yearly rates at which members leave and come back, in the base year (脱退力・再加入率)';
COMMENT ON COLUMN stored_input_employee_exit_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_exit_rates.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_exit_rates.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_exit_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_exit_rates.withdrawal IS 'Leaving alive and able (生存脱退力) [factor]';
COMMENT ON COLUMN stored_input_employee_exit_rates.disability IS 'Becoming disabled (障害脱退力) [factor]';
COMMENT ON COLUMN stored_input_employee_exit_rates.death IS 'Dying (死亡脱退力) [factor]';
COMMENT ON COLUMN stored_input_employee_exit_rates.re_entry IS 'Share of entrants who were members before (再加入率) [probability]';

CREATE TABLE stored_input_employee_withdrawal_trend (
    content_hash VARCHAR NOT NULL,
    labour VARCHAR,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    fall DOUBLE,
    reached_in INTEGER
);
COMMENT ON TABLE stored_input_employee_withdrawal_trend IS 'How far withdrawal falls, in a straight line from the base year, as more people work (生存脱退力の経年変化)';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.labour IS 'Labour participation case (労働参加) [label]';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.fall IS 'Share of the base rate that goes (低下率) [probability]';
COMMENT ON COLUMN stored_input_employee_withdrawal_trend.reached_in IS 'The fall is complete in this year (到達年度) [fiscal year]';

CREATE TABLE stored_input_employee_withdrawal_cuts (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    cut DOUBLE,
    cut_from INTEGER
);
COMMENT ON TABLE stored_input_employee_withdrawal_cuts IS 'Withdrawal at an old retirement age that ends when that age is raised (定年延長による脱退力の補正)';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.cut IS 'Taken off the withdrawal rate (補正幅) [factor]';
COMMENT ON COLUMN stored_input_employee_withdrawal_cuts.cut_from IS 'First year of the cut (開始年度) [fiscal year]';

CREATE TABLE stored_input_employee_claims (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    claim_age INTEGER,
    share DOUBLE,
    paid_at_former_rate DOUBLE,
    paid DOUBLE
);
COMMENT ON TABLE stored_input_employee_claims IS 'Early claims of the old-age pension by deferred members (繰上げ請求割合)';
COMMENT ON COLUMN stored_input_employee_claims.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_claims.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_claims.claim_age IS 'Age at the claim (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_claims.share IS 'Share who claim at this age (繰上げ請求割合) [probability]';
COMMENT ON COLUMN stored_input_employee_claims.paid_at_former_rate IS 'Mean share of the pension left by a cut of 0.5% a month (受給額割合 減額率0.5%) [probability]';
COMMENT ON COLUMN stored_input_employee_claims.paid IS 'Mean share of the pension left by a cut of 0.4% a month (受給額割合 減額率0.4%) [probability]';

CREATE TABLE stored_input_employee_member_method (
    content_hash VARCHAR NOT NULL,
    survivor_service DOUBLE,
    latest_leaver_claim_age INTEGER,
    newly_covered_return_from INTEGER,
    newly_covered_return_to INTEGER,
    newly_covered_pay_share DOUBLE,
    newly_covered_cap_power INTEGER,
    new_cap_pay_share DOUBLE
);
COMMENT ON TABLE stored_input_employee_member_method IS 'Assumptions that hold for all members, in one row (被保険者推計の前提)';
COMMENT ON COLUMN stored_input_employee_member_method.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_member_method.survivor_service IS 'Service with which a deferred member is taken to leave a survivor''s pension (受給待期者の遺族年金の要件期間) [years]';
COMMENT ON COLUMN stored_input_employee_member_method.latest_leaver_claim_age IS 'Latest claim age given to those who leave work without a pension (退職者の繰下げ年齢の上限) [age]';
COMMENT ON COLUMN stored_input_employee_member_method.newly_covered_return_from IS 'Up to this age no newly covered part-timer was a member before (適用拡大者の再加入開始年齢) [age]';
COMMENT ON COLUMN stored_input_employee_member_method.newly_covered_return_to IS 'From this age they were as often as other entrants (適用拡大者の再加入到達年齢) [age]';
COMMENT ON COLUMN stored_input_employee_member_method.newly_covered_pay_share IS 'Share of a year''s pay counted for them in their first year (適用拡大初年度の報酬割合) [probability]';
COMMENT ON COLUMN stored_input_employee_member_method.newly_covered_cap_power IS 'Times that a raised cap''s factor is applied to that pay; once is right (適用拡大初年度の上限引上げの乗数) [whole number]';
COMMENT ON COLUMN stored_input_employee_member_method.new_cap_pay_share IS 'Share of the year for which a new pay cap holds in its first year (上限引上げ初年度の割合) [probability]';

CREATE TABLE stored_input_employee_pay (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    pay_scale DOUBLE,
    entry_pay DOUBLE,
    newly_covered_pay DOUBLE,
    on_leave DOUBLE,
    childcare_credit DOUBLE
);
COMMENT ON TABLE stored_input_employee_pay IS 'Yearly pay by age, bonuses included, at the wages of the base year (標準報酬指数・新規加入報酬)';
COMMENT ON COLUMN stored_input_employee_pay.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pay.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_pay.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_pay.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pay.pay_scale IS 'Index along which pay rises with age (標準報酬指数) [factor]';
COMMENT ON COLUMN stored_input_employee_pay.entry_pay IS 'Pay of a full-time entrant (新規加入報酬) [yen]';
COMMENT ON COLUMN stored_input_employee_pay.newly_covered_pay IS 'Pay of a full-timer whom wider coverage brings in, in `pay_year` (フルタイム適用拡大者の報酬) [yen]';
COMMENT ON COLUMN stored_input_employee_pay.on_leave IS 'Share of pay that is exempt during parental leave (産休育休取得率) [probability]';
COMMENT ON COLUMN stored_input_employee_pay.childcare_credit IS 'Pay credited on top of actual pay while raising a child (養育期間の標準報酬比率) [fraction]';

CREATE TABLE stored_input_employee_pay_gap (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    closing DOUBLE,
    closes_until INTEGER,
    scale_age INTEGER
);
COMMENT ON TABLE stored_input_employee_pay_gap IS 'Schemes in which men''s and women''s pay converge (男女の賃金格差の縮小)';
COMMENT ON COLUMN stored_input_employee_pay_gap.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pay_gap.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_pay_gap.closing IS 'Share of the gap that closes each year (縮小率) [probability]';
COMMENT ON COLUMN stored_input_employee_pay_gap.closes_until IS 'Last year in which it closes (最終年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_pay_gap.scale_age IS 'The later pay scale is entrants'' pay over its base value at this age (標準報酬指数の基準年齢) [age]';

CREATE TABLE stored_input_employee_part_time_pay (
    content_hash VARCHAR NOT NULL,
    coverage VARCHAR,
    sex VARCHAR,
    under_current_law DOUBLE,
    under_reform DOUBLE,
    pay_year INTEGER
);
COMMENT ON TABLE stored_input_employee_part_time_pay IS 'Monthly pay of part-timers who enter, bonuses included (短時間労働者の報酬)';
COMMENT ON COLUMN stored_input_employee_part_time_pay.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_part_time_pay.coverage IS 'Coverage of short-hours workers (適用拡大) [label]';
COMMENT ON COLUMN stored_input_employee_part_time_pay.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_part_time_pay.under_current_law IS 'Of those whom current law covers (現行の適用者の報酬) [yen a month]';
COMMENT ON COLUMN stored_input_employee_part_time_pay.under_reform IS 'Of those whom the reform brings in (適用拡大者の報酬) [yen a month]';
COMMENT ON COLUMN stored_input_employee_part_time_pay.pay_year IS 'The pay is at this year''s wages (報酬の基準年度) [fiscal year]';

CREATE TABLE stored_input_employee_pay_caps (
    content_hash VARCHAR NOT NULL,
    pay_cap INTEGER,
    sex VARCHAR,
    pay_factor DOUBLE
);
COMMENT ON TABLE stored_input_employee_pay_caps IS 'What each cap on standard monthly pay does to the pay that is insured (標準報酬月額の上限の効果)';
COMMENT ON COLUMN stored_input_employee_pay_caps.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pay_caps.pay_cap IS 'The cap, in yen a month (標準報酬月額の上限) [whole number]';
COMMENT ON COLUMN stored_input_employee_pay_caps.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_pay_caps.pay_factor IS 'Insured pay over that under today''s cap (報酬の増加率) [factor]';

CREATE TABLE stored_input_employee_pensioners (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    pension VARCHAR,
    claim_age INTEGER,
    age INTEGER,
    heads DOUBLE,
    service DOUBLE,
    service_before_1961 DOUBLE,
    earnings DOUBLE,
    earnings_prior DOUBLE,
    earnings_floor DOUBLE,
    flat DOUBLE,
    transitional DOUBLE,
    spouse_supplement DOUBLE,
    spouse_special_addition DOUBLE,
    child_supplement DOUBLE,
    widow_addition DOUBLE,
    transitional_widow_addition DOUBLE,
    old_law_widow_addition DOUBLE,
    grade3_earnings_prior DOUBLE,
    grade3_flat DOUBLE,
    minimum DOUBLE,
    basic DOUBLE,
    basic_child_supplement DOUBLE,
    transfer_addition DOUBLE,
    deemed_old_age_basic DOUBLE,
    deemed_top_up DOUBLE,
    deemed_basic DOUBLE,
    deemed_transfer_addition DOUBLE,
    deemed_spouse_supplement DOUBLE,
    deemed_child_supplement DOUBLE
);
COMMENT ON TABLE stored_input_employee_pensioners IS 'Those entitled to a pension in the base year, and their yearly amounts before suspension (受給権者の基礎数)';
COMMENT ON COLUMN stored_input_employee_pensioners.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pensioners.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_pensioners.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_pensioners.pension IS 'Kind of pension (年金種別) [label]';
COMMENT ON COLUMN stored_input_employee_pensioners.claim_age IS 'Age of an early or late claim; otherwise 65 (繰上げ・繰下げ年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioners.age IS 'Age of the pensioner (年齢) [age, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.heads IS 'Persons entitled (受給権者数) [persons, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.service IS 'Their service, in all (被保険者期間) [years, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.service_before_1961 IS 'The part of it before April 1961 (1961年4月前の期間) [years, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.earnings IS 'Earnings-related part, in all (報酬比例) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.earnings_prior IS 'The same under the prior-amount guarantee, in all (報酬比例（従前額保障）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.earnings_floor IS 'The floor under the same, in all (報酬比例（8割下支え）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.flat IS 'Flat part, in all (定額) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.transitional IS 'Transitional addition, in all (経過的加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.spouse_supplement IS 'Supplement for a spouse, in all (加給年金額（配偶者）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.spouse_special_addition IS 'Special addition to it, in all (配偶者加給特別加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.child_supplement IS 'Supplement for a child, in all (加給年金額（子）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.widow_addition IS 'Addition for widows of 40 to 64, in all (中高齢寡婦加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.transitional_widow_addition IS 'Addition for widows from 65, in all (経過的寡婦加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.old_law_widow_addition IS 'Old-law addition for widows, in all (寡婦加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.grade3_earnings_prior IS 'Earnings-related part in grade 3 and for old-law survivors, at the prior amount, in all (3級障害・旧遺族 報酬比例) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.grade3_flat IS 'Their flat part, in all (3級障害・旧遺族 定額) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.minimum IS 'Their minimum pension, in all (3級障害・旧遺族 最低保障) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.basic IS 'Basic pension earned in the scheme, in all (基礎年金) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.basic_child_supplement IS 'Its supplement for a child, in all (基礎年金（加給）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.transfer_addition IS 'Addition to the spouse''s basic pension, in all (振替加算) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_old_age_basic IS 'Old-law old-age pension counted as basic, in all (みなし基礎年金) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_top_up IS 'Top-up for the oldest cohorts, counted as basic, in all (かさ上げ) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_basic IS 'Other old-law pension counted as basic, in all (旧障害・遺族の基礎年金相当) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_transfer_addition IS 'Widow''s pension counted as basic, in all (振替加算相当) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_spouse_supplement IS 'Spouse''s supplement, as basic, in all (加給（65歳以上配偶者）) [yen, year end]';
COMMENT ON COLUMN stored_input_employee_pensioners.deemed_child_supplement IS 'Child''s supplement, as basic, in all (加給（旧障害・遺族の子）) [yen, year end]';

CREATE TABLE stored_input_employee_payment_ratios (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    sex VARCHAR,
    benefit VARCHAR,
    age INTEGER,
    amount DOUBLE,
    heads DOUBLE
);
COMMENT ON TABLE stored_input_employee_payment_ratios IS 'What was paid in the base year, over what pensioners were entitled to (支給率)';
COMMENT ON COLUMN stored_input_employee_payment_ratios.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_payment_ratios.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_payment_ratios.sex IS 'Sex of the member, who for a survivor is the deceased (性別) [label]';
COMMENT ON COLUMN stored_input_employee_payment_ratios.benefit IS 'Benefit (給付) [label]';
COMMENT ON COLUMN stored_input_employee_payment_ratios.age IS 'Age of the pensioner (年齢) [age, year end]';
COMMENT ON COLUMN stored_input_employee_payment_ratios.amount IS 'By amount (支給率（額）) [factor]';
COMMENT ON COLUMN stored_input_employee_payment_ratios.heads IS 'By number of persons (支給率（人）) [factor]';

CREATE TABLE stored_input_employee_claims_made (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    sex VARCHAR,
    pension VARCHAR,
    age INTEGER,
    amount DOUBLE,
    heads DOUBLE
);
COMMENT ON TABLE stored_input_employee_claims_made IS 'The share of old-age pensions due in the base year that had been claimed by then (裁定遅れの補正率)';
COMMENT ON COLUMN stored_input_employee_claims_made.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_claims_made.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_claims_made.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_claims_made.pension IS 'Kind of pension (年金種別) [label]';
COMMENT ON COLUMN stored_input_employee_claims_made.age IS 'Age of the pensioner (年齢) [age, year end]';
COMMENT ON COLUMN stored_input_employee_claims_made.amount IS 'By amount (請求済割合（額）) [factor]';
COMMENT ON COLUMN stored_input_employee_claims_made.heads IS 'By number of persons (請求済割合（人）) [factor]';

CREATE TABLE stored_input_employee_short_career_heads (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    sex VARCHAR,
    birth_year INTEGER,
    factor DOUBLE,
    phased_in_over INTEGER
);
COMMENT ON TABLE stored_input_employee_short_career_heads IS 'Calibration of the number of short-career pensioners. A cohort with no row has none (通老相当の受給者数補正)';
COMMENT ON COLUMN stored_input_employee_short_career_heads.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_short_career_heads.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_short_career_heads.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_employee_short_career_heads.birth_year IS 'Fiscal year of birth (生年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_short_career_heads.factor IS 'What their number is multiplied by (補正率) [factor]';
COMMENT ON COLUMN stored_input_employee_short_career_heads.phased_in_over IS 'Years from the base year until it applies in full (経過年数) [whole number]';

CREATE TABLE stored_input_employee_career_corrections (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    measure VARCHAR,
    short_retired DOUBLE,
    short_working DOUBLE,
    full_working DOUBLE,
    first_short_working DOUBLE,
    first_full_working DOUBLE,
    working_share DOUBLE
);
COMMENT ON TABLE stored_input_employee_career_corrections IS 'Observed over projected awards, by career and work. A class with no row is not corrected (老齢・通老判定の補正)';
COMMENT ON COLUMN stored_input_employee_career_corrections.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_career_corrections.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_career_corrections.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_career_corrections.measure IS 'What is counted (項目) [label]';
COMMENT ON COLUMN stored_input_employee_career_corrections.short_retired IS 'Short careers, retired (通老相当・退職) [factor]';
COMMENT ON COLUMN stored_input_employee_career_corrections.short_working IS 'Short careers, working (通老相当・在職) [factor]';
COMMENT ON COLUMN stored_input_employee_career_corrections.full_working IS 'Full careers, working (老齢相当・在職) [factor]';
COMMENT ON COLUMN stored_input_employee_career_corrections.first_short_working IS 'Short careers in the first year (初年度の通老相当・在職) [factor]';
COMMENT ON COLUMN stored_input_employee_career_corrections.first_full_working IS 'Full careers in the first year (初年度の老齢相当・在職) [factor]';
COMMENT ON COLUMN stored_input_employee_career_corrections.working_share IS 'Share of what moves to full careers that goes to working pensioners (在職への配分割合) [probability]';

CREATE TABLE stored_input_employee_pension_calibration (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    pension VARCHAR,
    base_pension DOUBLE,
    base_supplement DOUBLE,
    base_deemed DOUBLE,
    base_top_up DOUBLE,
    paid_pension DOUBLE,
    arrears DOUBLE
);
COMMENT ON TABLE stored_input_employee_pension_calibration IS 'Factors that bring the base year''s pensions into line with the schemes'' accounts (年金額の補正率)';
COMMENT ON COLUMN stored_input_employee_pension_calibration.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pension_calibration.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.pension IS 'Kind of pension (年金種別) [label]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.base_pension IS 'On the base year''s pension itself (基礎数補正（本体）) [factor]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.base_supplement IS 'On its supplements (基礎数補正（加給）) [factor]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.base_deemed IS 'On what counts as a basic pension (基礎数補正（みなし基礎）) [factor]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.base_top_up IS 'On the top-up (基礎数補正（かさ上げ）) [factor]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.paid_pension IS 'On the pension itself, as paid in every year (支給額補正) [factor]';
COMMENT ON COLUMN stored_input_employee_pension_calibration.arrears IS 'Arrears from corrected records in the base year, as a share of the pension (時効特例給付の割合) [fraction]';

CREATE TABLE stored_input_employee_pensioner_groups (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    amounts_as_awarded BOOLEAN,
    oldest_working_age INTEGER,
    subsidy_share DOUBLE,
    subsidy_factor DOUBLE,
    supplemented_short_careers DOUBLE,
    survivors_lapse_by_life_table BOOLEAN,
    late_award_uplift DOUBLE,
    uplift_at_65 DOUBLE,
    guarantee_uplift_at_65 DOUBLE,
    old_law_ratios_age_from INTEGER,
    own_pension_first_age INTEGER,
    survivor_ratio_last_age INTEGER,
    survivor_ratio_drift DOUBLE
);
COMMENT ON TABLE stored_input_employee_pensioner_groups IS 'How the pensioners of each class are projected (受給者推計の区分別前提)';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.amounts_as_awarded IS 'Base amounts allow for the claim age, and count only the dependants who exist (基礎数の計上方法) [true or false]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.oldest_working_age IS 'Nobody older is a working pensioner (在職の最高年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.subsidy_share IS 'The state''s share of pensions for service before April 1961 (1961年4月前の期間の国庫負担割合) [probability]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.subsidy_factor IS 'Calibration of that service (同期間の補正率) [factor]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.supplemented_short_careers IS 'Short careers with supplements, for each year by which a full career exceeds 20 (加給対象となる通老相当の割合) [probability]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.survivors_lapse_by_life_table IS 'Survivors from 20 to 54 lapse as the life table says, for want of experience (遺族失権率に生命表を使用) [true or false]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.late_award_uplift IS 'On awards to those from 65 (65歳以上の遺族新規裁定の補正) [factor]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.uplift_at_65 IS 'On a survivor''s pension at 65 (65歳到達時の遺族年金の補正) [factor]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.guarantee_uplift_at_65 IS 'The same on its guarantees (同（従前額・下支え）) [factor]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.old_law_ratios_age_from IS 'From this year, old-law payment ratios stay with their cohort (旧法支給率の据置開始年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.own_pension_first_age IS 'Youngest age whose base ratios are those from before the own pension came first (老齢厚生年金優先の最低年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.survivor_ratio_last_age IS 'Oldest age with a reliable ratio (遺族支給率の最高年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_groups.survivor_ratio_drift IS 'Yearly change at those ages (遺族支給率の経年変化) [factor]';

CREATE TABLE stored_input_employee_pensioner_method (
    content_hash VARCHAR NOT NULL,
    rates_year INTEGER,
    disability_lapse_smoothed_over INTEGER,
    arrears_run_off_over INTEGER,
    late_claims_made_over INTEGER,
    youngest_spouse_age INTEGER,
    life_table_lapse_from INTEGER,
    life_table_lapse_to INTEGER,
    old_law_old_age_ratios_from INTEGER
);
COMMENT ON TABLE stored_input_employee_pensioner_method IS 'Assumptions that hold for all pensioners, in one row (受給者推計の前提)';
COMMENT ON COLUMN stored_input_employee_pensioner_method.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_pensioner_method.rates_year IS 'The year that lapse rates and dependants describe (基礎率の年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.disability_lapse_smoothed_over IS 'Years in which the disability lapse at 65 comes into line with its neighbours (65歳の障害失権率の平準化年数) [whole number]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.arrears_run_off_over IS 'Years in which arrears run off (時効特例給付の解消年数) [whole number]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.late_claims_made_over IS 'Years in which working pensioners from 65 make their outstanding claims (裁定遅れの解消年数) [whole number]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.youngest_spouse_age IS 'Younger survivors are children (遺族配偶者の最低年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.life_table_lapse_from IS 'First age of the life table''s use (生命表を使う最低年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.life_table_lapse_to IS 'Last age of the life table''s use (生命表を使う最高年齢) [age]';
COMMENT ON COLUMN stored_input_employee_pensioner_method.old_law_old_age_ratios_from IS 'From this age, an old-law old-age pension keeps its cohort''s payment ratio (旧法老齢の支給率の基準年齢) [age]';

CREATE TABLE stored_input_employee_lapse_rates (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    old_age DOUBLE,
    disability DOUBLE,
    survivor DOUBLE
);
COMMENT ON TABLE stored_input_employee_lapse_rates IS 'The chance that a pension ends within the year, before mortality falls (失権率)';
COMMENT ON COLUMN stored_input_employee_lapse_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_lapse_rates.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_lapse_rates.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_lapse_rates.age IS 'Age of the pensioner (年齢) [age, year end]';
COMMENT ON COLUMN stored_input_employee_lapse_rates.old_age IS 'Old-age pensions; also the mortality of deferred members (老齢失権率) [probability]';
COMMENT ON COLUMN stored_input_employee_lapse_rates.disability IS 'Disability pensions (障害失権率) [probability]';
COMMENT ON COLUMN stored_input_employee_lapse_rates.survivor IS 'Pensions of this class''s survivors (遺族失権率) [probability]';

CREATE TABLE stored_input_employee_mortality_method (
    content_hash VARCHAR NOT NULL,
    reference_years INTEGER,
    oldest_trend_age INTEGER
);
COMMENT ON TABLE stored_input_employee_mortality_method IS 'How lapse rates follow the life table, in one row (失権率の改善方法)';
COMMENT ON COLUMN stored_input_employee_mortality_method.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_mortality_method.reference_years IS 'Life tables, up to the base year''s, to which the lapse rates belong (基準年数) [whole number]';
COMMENT ON COLUMN stored_input_employee_mortality_method.oldest_trend_age IS 'Older ages take this age''s fall in mortality (改善率の最高年齢) [age]';

CREATE TABLE stored_input_employee_disability_grades (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    grade INTEGER,
    share DOUBLE,
    old_law_share DOUBLE
);
COMMENT ON TABLE stored_input_employee_disability_grades IS 'Disability pensions by grade (障害等級割合)';
COMMENT ON COLUMN stored_input_employee_disability_grades.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_disability_grades.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_disability_grades.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_disability_grades.grade IS 'Grade (障害等級) [whole number]';
COMMENT ON COLUMN stored_input_employee_disability_grades.share IS 'Share of pensions in this grade (新法の等級割合) [probability]';
COMMENT ON COLUMN stored_input_employee_disability_grades.old_law_share IS 'Share of old-law pensions (旧法の等級割合) [probability]';

CREATE TABLE stored_input_employee_surviving_spouses (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    fiscal_year INTEGER,
    age INTEGER,
    leaves_spouse DOUBLE
);
COMMENT ON TABLE stored_input_employee_surviving_spouses IS 'Deaths that leave a spouse, or a man''s child, with a pension. The last year holds on (有遺族率（配偶者）)';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.age IS 'Age of the member or pensioner (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_surviving_spouses.leaves_spouse IS 'Pensions per death, other than of the disabled (有遺族率) [factor]';

CREATE TABLE stored_input_employee_families (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    spouse_age DOUBLE,
    surviving_spouse_age DOUBLE,
    surviving_child_age DOUBLE,
    leaves_child DOUBLE,
    disabled_leaves_spouse DOUBLE,
    disabled_leaves_child DOUBLE
);
COMMENT ON TABLE stored_input_employee_families IS 'The spouses and children of members and pensioners (年齢相関・有遺族率)';
COMMENT ON COLUMN stored_input_employee_families.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_families.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_families.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_families.age IS 'Age of the member or pensioner (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_families.spouse_age IS 'Mean age of a pensioner''s spouse (配偶者の年齢) [years]';
COMMENT ON COLUMN stored_input_employee_families.surviving_spouse_age IS 'Mean age of a surviving spouse (遺族（配偶者）の年齢) [years]';
COMMENT ON COLUMN stored_input_employee_families.surviving_child_age IS 'Mean age of a surviving child (遺族（子）の年齢) [years]';
COMMENT ON COLUMN stored_input_employee_families.leaves_child IS 'Children''s pensions per death, other than of the disabled (有遺族率（子）) [factor]';
COMMENT ON COLUMN stored_input_employee_families.disabled_leaves_spouse IS 'Spouses'' pensions per death of a disability pensioner (障害年金受給者の有遺族率（配偶者）) [factor]';
COMMENT ON COLUMN stored_input_employee_families.disabled_leaves_child IS 'Children''s pensions per death of a disability pensioner (障害年金受給者の有遺族率（子）) [factor]';

CREATE TABLE stored_input_employee_dependants (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    member_class VARCHAR,
    age INTEGER,
    old_age_spouses DOUBLE,
    old_law_old_age_spouses DOUBLE,
    old_age_children DOUBLE,
    old_age_later_children DOUBLE,
    disability_spouses DOUBLE,
    old_law_disability_spouses DOUBLE,
    disability_children DOUBLE,
    disability_later_children DOUBLE,
    survivor_children DOUBLE,
    survivor_later_children DOUBLE,
    transfer_spouses DOUBLE,
    survivors_with_child DOUBLE
);
COMMENT ON TABLE stored_input_employee_dependants IS 'Dependants for whom a supplement is paid, per pensioner (加給平均対象者数・有子割合)';
COMMENT ON COLUMN stored_input_employee_dependants.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_employee_dependants.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_employee_dependants.member_class IS 'Class of member (被保険者種別) [label]';
COMMENT ON COLUMN stored_input_employee_dependants.age IS 'Age of the pensioner (年齢) [age]';
COMMENT ON COLUMN stored_input_employee_dependants.old_age_spouses IS 'Spouses of old-age pensioners (老齢 新法配偶者) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.old_law_old_age_spouses IS 'Spouses of old-law old-age pensioners (老齢 旧法配偶者) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.old_age_children IS 'First and second children of old-age pensioners (老齢 第1・2子) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.old_age_later_children IS 'Later children of old-age pensioners (老齢 第3子以降) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.disability_spouses IS 'Spouses of disability pensioners (障害 新法配偶者) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.old_law_disability_spouses IS 'Spouses of old-law disability pensioners (障害 旧法配偶者) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.disability_children IS 'First and second children of disability pensioners (障害 第1・2子) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.disability_later_children IS 'Later children of disability pensioners (障害 第3子以降) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.survivor_children IS 'First and second children of survivors (遺族 第1・2子) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.survivor_later_children IS 'Later children of survivors (遺族 第3子以降) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.transfer_spouses IS 'Spouses who have the transfer addition (振替加算) [factor, year end]';
COMMENT ON COLUMN stored_input_employee_dependants.survivors_with_child IS 'Share of surviving spouses who have a child (有子割合) [probability]';

CREATE TABLE stored_input_economy (
    content_hash VARCHAR NOT NULL,
    economy VARCHAR,
    fiscal_year INTEGER,
    price_inflation DOUBLE,
    real_wage_growth DOUBLE,
    real_return DOUBLE,
    national_real_return DOUBLE
);
COMMENT ON TABLE stored_input_economy IS 'Prices, wages and returns from FY2001, past and assumed. The last year given goes on (経済前提)';
COMMENT ON COLUMN stored_input_economy.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_economy.economy IS 'Economic case (経済前提) [label]';
COMMENT ON COLUMN stored_input_economy.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_economy.price_inflation IS 'Rise in consumer prices (物価上昇率) [fraction, calendar year]';
COMMENT ON COLUMN stored_input_economy.real_wage_growth IS 'Rise in average pay, over prices (実質賃金上昇率) [fraction]';
COMMENT ON COLUMN stored_input_economy.real_return IS 'Return on the reserves, over prices (実質運用利回り) [fraction]';
COMMENT ON COLUMN stored_input_economy.national_real_return IS 'The National Pension account''s return, where it differs (国民年金の実質運用利回り) [fraction]';

CREATE TABLE stored_input_economy_actuals (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    wage_growth DOUBLE,
    investment_return DOUBLE
);
COMMENT ON TABLE stored_input_economy_actuals IS 'Published nominal figures, which are used in place of real figures times prices (経済実績)';
COMMENT ON COLUMN stored_input_economy_actuals.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_economy_actuals.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_economy_actuals.wage_growth IS 'Rise in average pay (名目賃金上昇率) [fraction]';
COMMENT ON COLUMN stored_input_economy_actuals.investment_return IS 'Return on the employees'' reserves (名目運用利回り) [fraction]';

CREATE TABLE stored_input_applied_slide (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    factor DOUBLE
);
COMMENT ON TABLE stored_input_applied_slide IS 'The slides applied up to the valuation year. A year without a row had none (マクロ経済スライド調整の実績)';
COMMENT ON COLUMN stored_input_applied_slide.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_applied_slide.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_applied_slide.factor IS 'What the slide left of the revision, carry-over included (調整率) [factor]';

CREATE TABLE stored_input_life_table (
    content_hash VARCHAR NOT NULL,
    mortality VARCHAR,
    fiscal_year INTEGER,
    sex VARCHAR,
    age INTEGER,
    death_probability DOUBLE,
    national_death_probability DOUBLE
);
COMMENT ON TABLE stored_input_life_table IS 'The population''s mortality, past and projected. The last year given goes on (生命表)';
COMMENT ON COLUMN stored_input_life_table.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_life_table.mortality IS 'Mortality variant (死亡) [label]';
COMMENT ON COLUMN stored_input_life_table.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_life_table.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_life_table.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_life_table.death_probability IS 'Chance of dying in a year (死亡率) [probability]';
COMMENT ON COLUMN stored_input_life_table.national_death_probability IS 'The chance that the National Pension projection takes, where it differs (国民年金の死亡率) [probability]';

CREATE TABLE stored_input_national_members (
    content_hash VARCHAR NOT NULL,
    category VARCHAR,
    status VARCHAR,
    sex VARCHAR,
    age INTEGER,
    service INTEGER,
    members DOUBLE,
    paid_years DOUBLE,
    fully_exempt_years DOUBLE,
    three_quarters_exempt_years DOUBLE,
    half_exempt_years DOUBLE,
    quarter_exempt_years DOUBLE,
    early_fully_exempt_years DOUBLE,
    early_three_quarters_exempt_years DOUBLE,
    early_half_exempt_years DOUBLE,
    early_quarter_exempt_years DOUBLE,
    student_years DOUBLE,
    postponed_years DOUBLE,
    additional_years DOUBLE
);
COMMENT ON TABLE stored_input_national_members IS 'Records of membership in the base year. Someone who has been in both categories has two (国民年金の被保険者・受給待期者)';
COMMENT ON COLUMN stored_input_national_members.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_members.category IS 'Category of the insured (種別) [label]';
COMMENT ON COLUMN stored_input_national_members.status IS 'Insured now, or deferred (状態) [label]';
COMMENT ON COLUMN stored_input_national_members.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_members.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_members.service IS 'Whole years in the category (被保険者期間) [whole number]';
COMMENT ON COLUMN stored_input_national_members.members IS 'Number of records (人数) [persons, year end]';
COMMENT ON COLUMN stored_input_national_members.paid_years IS 'Mean years paid in full, or in category 3 (全額納付期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.fully_exempt_years IS 'Mean years exempt from the whole premium, since the subsidy rose in April 2009 (全額免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.three_quarters_exempt_years IS 'Mean years paid with three quarters exempt, since the subsidy rose in April 2009 (4分の3免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.half_exempt_years IS 'Mean years paid with half exempt, since the subsidy rose in April 2009 (半額免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.quarter_exempt_years IS 'Mean years paid with a quarter exempt, since the subsidy rose in April 2009 (4分の1免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.early_fully_exempt_years IS 'Mean years exempt from the whole premium, before April 2009 (引上げ前の全額免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.early_three_quarters_exempt_years IS 'Mean years paid with three quarters exempt, before April 2009 (引上げ前の4分の3免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.early_half_exempt_years IS 'Mean years paid with half exempt, before April 2009 (引上げ前の半額免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.early_quarter_exempt_years IS 'Mean years paid with a quarter exempt, before April 2009 (引上げ前の4分の1免除期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.student_years IS 'Mean years excused as a student (学生納付特例期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.postponed_years IS 'Mean years with the premium postponed (納付猶予期間) [years, year end]';
COMMENT ON COLUMN stored_input_national_members.additional_years IS 'Mean years with the additional premium paid (付加納付期間) [years, year end]';

CREATE TABLE stored_input_national_exit_rates (
    content_hash VARCHAR NOT NULL,
    category VARCHAR,
    sex VARCHAR,
    age INTEGER,
    withdrawal DOUBLE,
    death DOUBLE
);
COMMENT ON TABLE stored_input_national_exit_rates IS 'How members leave a category, by their age at the end of the year (国民年金の脱退率)';
COMMENT ON COLUMN stored_input_national_exit_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_exit_rates.category IS 'Category of the insured (種別) [label]';
COMMENT ON COLUMN stored_input_national_exit_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_exit_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_exit_rates.withdrawal IS 'Chance of leaving alive; 1 where none stay (生存脱退率) [probability]';
COMMENT ON COLUMN stored_input_national_exit_rates.death IS 'Chance of dying, in the base year (死亡脱退率) [probability]';

CREATE TABLE stored_input_national_premium_classes (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    premium_class VARCHAR,
    share DOUBLE,
    payment_rate DOUBLE
);
COMMENT ON TABLE stored_input_national_premium_classes IS 'Category 1 by what it is asked to pay, in the year after the base year. In later years, full payers are whoever is in no other class (納付・免除の状況)';
COMMENT ON COLUMN stored_input_national_premium_classes.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_premium_classes.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_premium_classes.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_premium_classes.premium_class IS 'What is asked of the member (免除区分) [label]';
COMMENT ON COLUMN stored_input_national_premium_classes.share IS 'Share of the members of this sex and age (対象者割合) [probability]';
COMMENT ON COLUMN stored_input_national_premium_classes.payment_rate IS 'Share of the class that pays; 1 where nothing is due (納付率) [probability]';

CREATE TABLE stored_input_national_premium_behaviour (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    premium_class VARCHAR,
    paid_back_at_once DOUBLE,
    paid_back_yearly DOUBLE,
    parenthood DOUBLE
);
COMMENT ON TABLE stored_input_national_premium_behaviour IS 'Who pays an excused premium later, and who has children, in each class (追納率・育児期間免除の対象)';
COMMENT ON COLUMN stored_input_national_premium_behaviour.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_premium_behaviour.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_premium_behaviour.premium_class IS 'What is asked of the member (免除区分) [label]';
COMMENT ON COLUMN stored_input_national_premium_behaviour.paid_back_at_once IS 'Share paid within the year (当年度追納率) [probability]';
COMMENT ON COLUMN stored_input_national_premium_behaviour.paid_back_yearly IS 'Share paid in each later year (過年度追納率) [probability]';
COMMENT ON COLUMN stored_input_national_premium_behaviour.parenthood IS 'Chance of a birth, over that of full payers (出生の相対度) [probability]';

CREATE TABLE stored_input_national_additional_premiums (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    additional_share DOUBLE
);
COMMENT ON TABLE stored_input_national_additional_premiums IS 'Who pays the additional premium (付加保険料の納付率)';
COMMENT ON COLUMN stored_input_national_additional_premiums.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_additional_premiums.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_additional_premiums.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_additional_premiums.additional_share IS 'Share of category 1 that pays it (付加納付率) [probability]';

CREATE TABLE stored_input_national_payment_rates (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    payment_rate DOUBLE
);
COMMENT ON TABLE stored_input_national_payment_rates IS 'The share of premiums due that is paid in the end. The last year given goes on (国民年金保険料の最終納付率)';
COMMENT ON COLUMN stored_input_national_payment_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_payment_rates.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_payment_rates.payment_rate IS 'Over all ages and classes (最終納付率) [probability]';

CREATE TABLE stored_input_national_coverage_effects (
    content_hash VARCHAR NOT NULL,
    coverage VARCHAR,
    payment_rate_rise DOUBLE,
    covers_students BOOLEAN
);
COMMENT ON TABLE stored_input_national_coverage_effects IS 'How wider coverage of employees changes those left in category 1 (適用拡大の国民年金への影響)';
COMMENT ON COLUMN stored_input_national_coverage_effects.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_coverage_effects.coverage IS 'Coverage of short-hours workers (適用拡大) [label]';
COMMENT ON COLUMN stored_input_national_coverage_effects.payment_rate_rise IS 'Added to the payment rate (納付率の上昇幅) [difference of fractions]';
COMMENT ON COLUMN stored_input_national_coverage_effects.covers_students IS 'Students leave category 1 too (学生への適用) [true or false]';

CREATE TABLE stored_input_birth_rates (
    content_hash VARCHAR NOT NULL,
    fertility VARCHAR,
    fiscal_year INTEGER,
    age INTEGER,
    birth_rate DOUBLE
);
COMMENT ON TABLE stored_input_birth_rates IS 'Births by the mother''s age. The last year given goes on (年齢別出生率)';
COMMENT ON COLUMN stored_input_birth_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_birth_rates.fertility IS 'Fertility variant (出生) [label]';
COMMENT ON COLUMN stored_input_birth_rates.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_birth_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_birth_rates.birth_rate IS 'Births per woman (出生率) [probability]';

CREATE TABLE stored_input_national_pensioners (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    age INTEGER,
    pensioners DOUBLE
);
COMMENT ON TABLE stored_input_national_pensioners IS 'Those entitled in the base year, suspended or not (国民年金の受給権者)';
COMMENT ON COLUMN stored_input_national_pensioners.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_pensioners.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_pensioners.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_pensioners.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_pensioners.pensioners IS 'Persons entitled (受給権者数) [persons, year end]';

CREATE TABLE stored_input_national_pensions (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    part VARCHAR,
    age INTEGER,
    amount DOUBLE
);
COMMENT ON TABLE stored_input_national_pensions IS 'Their pensions in the base year, before suspension and without child supplements (国民年金の年金総額)';
COMMENT ON COLUMN stored_input_national_pensions.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_pensions.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_pensions.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_pensions.part IS 'What the amount was earned by (内訳) [label]';
COMMENT ON COLUMN stored_input_national_pensions.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_pensions.amount IS 'Total yearly amount (年金総額) [yen, year end]';

CREATE TABLE stored_input_national_partial_claims (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    part VARCHAR,
    age INTEGER,
    step_up DOUBLE
);
COMMENT ON TABLE stored_input_national_partial_claims IS 'How a pension that was claimed early in part grows at 65, by age in the base year (一部繰上げの65歳時の拡大率)';
COMMENT ON COLUMN stored_input_national_partial_claims.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_partial_claims.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_partial_claims.part IS 'What the amount was earned by (内訳) [label]';
COMMENT ON COLUMN stored_input_national_partial_claims.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_partial_claims.step_up IS 'Amount from 65 over the amount before (拡大率) [factor]';

CREATE TABLE stored_input_national_claim_rates (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    claim_rate DOUBLE
);
COMMENT ON TABLE stored_input_national_claim_rates IS 'When the old-age pension is claimed (老齢基礎年金の発生割合)';
COMMENT ON COLUMN stored_input_national_claim_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_claim_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_claim_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_claim_rates.claim_rate IS 'Share of those yet to claim who do so (発生割合) [probability]';

CREATE TABLE stored_input_national_claim_factors (
    content_hash VARCHAR NOT NULL,
    born_from INTEGER,
    age INTEGER,
    claim_factor DOUBLE
);
COMMENT ON TABLE stored_input_national_claim_factors IS 'What an early or late claim does to the pension, on average over the months of each age (繰上げ・繰下げの給付率)';
COMMENT ON COLUMN stored_input_national_claim_factors.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_claim_factors.born_from IS 'First year of birth concerned (生年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_claim_factors.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_claim_factors.claim_factor IS 'Over the pension claimed at 65 (給付率) [factor]';

CREATE TABLE stored_input_national_late_claims (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    fiscal_year INTEGER,
    claimed DOUBLE,
    amount_factor DOUBLE
);
COMMENT ON TABLE stored_input_national_late_claims IS 'How those past 65 in the base year come to claim. The last year given goes on (繰下げ待機者の請求の進み方)';
COMMENT ON COLUMN stored_input_national_late_claims.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_late_claims.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_late_claims.age IS 'Age in the year after the base year (年齢) [age]';
COMMENT ON COLUMN stored_input_national_late_claims.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_late_claims.claimed IS 'Share who have claimed (請求済み割合) [probability]';
COMMENT ON COLUMN stored_input_national_late_claims.amount_factor IS 'Pensions, over those had all claimed at once (年金額の比率) [factor]';

CREATE TABLE stored_input_national_award_rates (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    disability DOUBLE,
    early_disability DOUBLE,
    lump_sum DOUBLE
);
COMMENT ON TABLE stored_input_national_award_rates IS 'Awards of disability pensions and of death lump sums (障害基礎年金・死亡一時金の発生率)';
COMMENT ON COLUMN stored_input_national_award_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_award_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_award_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_award_rates.disability IS 'Awards per member; from 60, per person who is no employee (一般障害の発生率) [probability]';
COMMENT ON COLUMN stored_input_national_award_rates.early_disability IS 'Awards for a disability from before 20, per head of population (20歳前障害の発生割合) [probability]';
COMMENT ON COLUMN stored_input_national_award_rates.lump_sum IS 'Share of deaths that leave a lump sum (死亡一時金の発生割合) [probability]';

CREATE TABLE stored_input_national_disability_grades (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    grade_share DOUBLE
);
COMMENT ON TABLE stored_input_national_disability_grades IS 'How disability awards divide into grades (障害基礎年金の等級割合)';
COMMENT ON COLUMN stored_input_national_disability_grades.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_disability_grades.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_disability_grades.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_disability_grades.grade_share IS 'Share of general, or of early, awards (等級割合) [probability]';

CREATE TABLE stored_input_national_survivor_rates (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    category VARCHAR,
    sex VARCHAR,
    age INTEGER,
    award_rate DOUBLE,
    survivor_age DOUBLE
);
COMMENT ON TABLE stored_input_national_survivor_rates IS 'Who is left by a member who dies, by the member''s sex and age (遺族の発生割合と年齢相関)';
COMMENT ON COLUMN stored_input_national_survivor_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_survivor_rates.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_survivor_rates.category IS 'Category of the insured (種別) [label]';
COMMENT ON COLUMN stored_input_national_survivor_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_survivor_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_survivor_rates.award_rate IS 'Awards per death, in the base year (発生割合) [probability]';
COMMENT ON COLUMN stored_input_national_survivor_rates.survivor_age IS 'The survivor''s mean age (遺族の年齢) [years]';

CREATE TABLE stored_input_national_married_shares (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    fiscal_year INTEGER,
    married_share DOUBLE
);
COMMENT ON TABLE stored_input_national_married_shares IS 'The share married, whose trend survivors'' awards follow. The last year given goes on (有配偶率の推移)';
COMMENT ON COLUMN stored_input_national_married_shares.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_married_shares.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_married_shares.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_married_shares.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_married_shares.married_share IS 'Share of the population (有配偶率) [probability]';

CREATE TABLE stored_input_national_uninsured_mortality (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    life_table_sex VARCHAR,
    age_shift INTEGER
);
COMMENT ON TABLE stored_input_national_uninsured_mortality IS 'Where in the life table the deaths from 60 that leave survivors are read (60歳以上の死亡率の参照先)';
COMMENT ON COLUMN stored_input_national_uninsured_mortality.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_uninsured_mortality.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_uninsured_mortality.life_table_sex IS 'Sex read (参照する性別) [label]';
COMMENT ON COLUMN stored_input_national_uninsured_mortality.age_shift IS 'Added to the age (年齢のずれ) [whole number]';

CREATE TABLE stored_input_national_lapse_rates (
    content_hash VARCHAR NOT NULL,
    sex VARCHAR,
    age INTEGER,
    old_age DOUBLE,
    disability DOUBLE,
    early_disability DOUBLE
);
COMMENT ON TABLE stored_input_national_lapse_rates IS 'The chance that a pension ends in a year, before the fall in mortality (老齢・障害基礎年金の失権率)';
COMMENT ON COLUMN stored_input_national_lapse_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_lapse_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_lapse_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_lapse_rates.old_age IS 'Of old-age pensions; also the mortality of deferred members (老齢失権率) [probability]';
COMMENT ON COLUMN stored_input_national_lapse_rates.disability IS 'Of disability pensions (一般障害失権率) [probability]';
COMMENT ON COLUMN stored_input_national_lapse_rates.early_disability IS 'Of those for a disability from before 20 (20歳前障害失権率) [probability]';

CREATE TABLE stored_input_national_survivor_lapse_rates (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    age INTEGER,
    lapse DOUBLE,
    final_lapse DOUBLE
);
COMMENT ON TABLE stored_input_national_survivor_lapse_rates IS 'The chance that a survivor''s pension ends in a year. It is held only at the ages given (遺族基礎年金・寡婦年金の失権率)';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.lapse IS 'As observed (失権率) [probability]';
COMMENT ON COLUMN stored_input_national_survivor_lapse_rates.final_lapse IS 'Once the pension has matured (最終失権率) [probability]';

CREATE TABLE stored_input_national_in_payment (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    part VARCHAR,
    age INTEGER,
    in_payment DOUBLE,
    by_cohort BOOLEAN
);
COMMENT ON TABLE stored_input_national_in_payment IS 'The share of each pension that is paid. Nothing is paid at an age with no row (国民年金の支給率)';
COMMENT ON COLUMN stored_input_national_in_payment.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_in_payment.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_in_payment.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_in_payment.part IS 'What the amount was earned by (内訳) [label]';
COMMENT ON COLUMN stored_input_national_in_payment.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_in_payment.in_payment IS 'Share that is not suspended; a smoothed rate can be a little over 1 (支給率) [fraction]';
COMMENT ON COLUMN stored_input_national_in_payment.by_cohort IS 'Holds in the base year only: those who reach this age later keep their own share (コーホート固定) [true or false]';

CREATE TABLE stored_input_national_in_payment_changes (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    age INTEGER,
    born_from INTEGER,
    in_payment DOUBLE
);
COMMENT ON TABLE stored_input_national_in_payment_changes IS 'The share paid to later cohorts, who have no old-age pension to take instead at this age (支給開始年齢引上げ後の支給率)';
COMMENT ON COLUMN stored_input_national_in_payment_changes.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_in_payment_changes.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_in_payment_changes.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_in_payment_changes.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_in_payment_changes.born_from IS 'First year of birth concerned (生年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_in_payment_changes.in_payment IS 'Share that is not suspended; a smoothed rate can be a little over 1 (支給率) [fraction]';

CREATE TABLE stored_input_national_children (
    content_hash VARCHAR NOT NULL,
    pension VARCHAR,
    sex VARCHAR,
    age INTEGER,
    children DOUBLE,
    later_children DOUBLE
);
COMMENT ON TABLE stored_input_national_children IS 'Children for whom a supplement is paid, per pensioner (加算対象の子の数)';
COMMENT ON COLUMN stored_input_national_children.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_children.pension IS 'Kind of pension (年金の種類) [label]';
COMMENT ON COLUMN stored_input_national_children.sex IS 'Sex (性別) [label]';
COMMENT ON COLUMN stored_input_national_children.age IS 'Age in completed years (年齢) [age]';
COMMENT ON COLUMN stored_input_national_children.children IS 'First and second children (第1子・第2子) [factor]';
COMMENT ON COLUMN stored_input_national_children.later_children IS 'Third and later children (第3子以降) [factor]';

CREATE TABLE stored_input_national_method (
    content_hash VARCHAR NOT NULL,
    reference_years INTEGER,
    oldest_trend_age INTEGER,
    survivor_lapse_observed INTEGER,
    years_to_maturity INTEGER,
    relative_fertility DOUBLE,
    ages_averaged INTEGER
);
COMMENT ON TABLE stored_input_national_method IS 'Settings of the National Pension''s projection, in one row (国民年金の推計上の設定)';
COMMENT ON COLUMN stored_input_national_method.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_method.reference_years IS 'Years, up to the base year, over which the lapse rates were observed (失権率の実績年数) [whole number]';
COMMENT ON COLUMN stored_input_national_method.oldest_trend_age IS 'Older ages take this age''s fall in mortality (死亡率改善の上限年齢) [age]';
COMMENT ON COLUMN stored_input_national_method.survivor_lapse_observed IS 'Year for which survivors'' observed lapse rates hold (遺族失権率の実績年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_method.years_to_maturity IS 'Years from then until their final rates hold (最終失権率までの年数) [whole number]';
COMMENT ON COLUMN stored_input_national_method.relative_fertility IS 'Category 1''s birth rate over all women''s (第1号の相対出生率) [factor]';
COMMENT ON COLUMN stored_input_national_method.ages_averaged IS 'Ages added to the basic period pay like the mean of so many ages before 60 (延長年齢に用いる年齢数) [whole number]';

CREATE TABLE stored_input_opening_position (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    national_reserve DOUBLE,
    slide_carried_over DOUBLE
);
COMMENT ON TABLE stored_input_opening_position IS 'Where the accounts start, in one row (足下の積立金等)';
COMMENT ON COLUMN stored_input_opening_position.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_opening_position.fiscal_year IS 'The opening reserves are at the end of this year (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_opening_position.national_reserve IS 'The National Pension''s reserve (国民年金積立金) [yen]';
COMMENT ON COLUMN stored_input_opening_position.slide_carried_over IS 'Slide still to be made up after the valuation year (未調整分) [fraction]';

CREATE TABLE stored_input_scheme_accounts (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    reserve DOUBLE,
    collection_rate DOUBLE,
    months_at_old_rate INTEGER
);
COMMENT ON TABLE stored_input_scheme_accounts IS 'Each employees'' scheme''s opening reserve, and how its contributions come in (実施機関別の収支の前提)';
COMMENT ON COLUMN stored_input_scheme_accounts.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_scheme_accounts.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_scheme_accounts.reserve IS 'Reserve at the date of `opening_position` (積立金) [yen]';
COMMENT ON COLUMN stored_input_scheme_accounts.collection_rate IS 'Share of contributions collected (収納率) [probability]';
COMMENT ON COLUMN stored_input_scheme_accounts.months_at_old_rate IS 'Months of a year''s receipts that are at the year before''s contribution rate (改定前の月数) [whole number]';

CREATE TABLE stored_input_scheme_budget (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    fiscal_year INTEGER,
    administration DOUBLE,
    loan_recoveries DOUBLE,
    rate_reduction DOUBLE
);
COMMENT ON TABLE stored_input_scheme_budget IS 'Small items of each employees'' scheme. A year without a row has only running costs (実施機関別のその他の収支)';
COMMENT ON COLUMN stored_input_scheme_budget.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_scheme_budget.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_scheme_budget.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_scheme_budget.administration IS 'Running costs. Where empty, the last figure grows with prices and the number insured (事務費) [yen, the year''s total]';
COMMENT ON COLUMN stored_input_scheme_budget.loan_recoveries IS 'Repayments of housing loans once made from the reserve (融資回収金) [yen, the year''s total]';
COMMENT ON COLUMN stored_input_scheme_budget.rate_reduction IS 'How far the scheme''s contribution rate still lies below the common one (保険料率の経過的軽減) [fraction]';

CREATE TABLE stored_input_national_budget (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    administration DOUBLE,
    loan_recoveries DOUBLE,
    spouses_reserve_release DOUBLE
);
COMMENT ON TABLE stored_input_national_budget IS 'Small items of the National Pension. A year without a row has only running costs (国民年金のその他の収支)';
COMMENT ON COLUMN stored_input_national_budget.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_budget.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_budget.administration IS 'Running costs. Where empty, the last figure grows with prices and the number insured (事務費) [yen, the year''s total]';
COMMENT ON COLUMN stored_input_national_budget.loan_recoveries IS 'Repayments of housing loans once made from the reserve (融資回収金) [yen, the year''s total]';
COMMENT ON COLUMN stored_input_national_budget.spouses_reserve_release IS 'Paid out to all schemes from the reserve that dependent spouses built before 1986 (妻積の分配額) [yen, the year''s total]';

CREATE TABLE stored_input_national_premiums (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    premium DOUBLE,
    additional_premium DOUBLE
);
COMMENT ON TABLE stored_input_national_premiums IS 'The National Pension''s premiums (国民年金保険料)';
COMMENT ON COLUMN stored_input_national_premiums.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_national_premiums.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_national_premiums.premium IS 'Before revision by wages (保険料月額) [yen a month]';
COMMENT ON COLUMN stored_input_national_premiums.additional_premium IS 'Fixed in yen (付加保険料) [yen a month]';

CREATE TABLE stored_input_basic_benefit_factors (
    content_hash VARCHAR NOT NULL,
    fiscal_year INTEGER,
    old_age DOUBLE,
    disability DOUBLE,
    survivor DOUBLE,
    national_old_law DOUBLE
);
COMMENT ON TABLE stored_input_basic_benefit_factors IS 'Factors that bring projected basic pensions to recent accounts; 1 in a year without a row (基礎年金給付費の実績補正)';
COMMENT ON COLUMN stored_input_basic_benefit_factors.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_basic_benefit_factors.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_basic_benefit_factors.old_age IS 'Multiplies old-age basic pensions (新法老齢) [factor]';
COMMENT ON COLUMN stored_input_basic_benefit_factors.disability IS 'Multiplies disability basic pensions (新法障害) [factor]';
COMMENT ON COLUMN stored_input_basic_benefit_factors.survivor IS 'Multiplies survivors'' basic pensions (新法遺族) [factor]';
COMMENT ON COLUMN stored_input_basic_benefit_factors.national_old_law IS 'Multiplies the National Pension''s old-law pensions (旧法国年) [factor]';

CREATE TABLE stored_input_scheme_old_law_factors (
    content_hash VARCHAR NOT NULL,
    scheme VARCHAR,
    fiscal_year INTEGER,
    factor DOUBLE
);
COMMENT ON TABLE stored_input_scheme_old_law_factors IS 'The same for the basic part of an employees'' scheme''s old-law pensions (みなし基礎年金の実績補正)';
COMMENT ON COLUMN stored_input_scheme_old_law_factors.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_scheme_old_law_factors.scheme IS 'An employees'' scheme of the table `schemes` (制度) [label]';
COMMENT ON COLUMN stored_input_scheme_old_law_factors.fiscal_year IS 'Year from 1 April (年度) [fiscal year]';
COMMENT ON COLUMN stored_input_scheme_old_law_factors.factor IS 'Multiplies the old-law pensions that count as basic (補正率) [factor]';

CREATE TABLE stored_input_model_household (
    content_hash VARCHAR NOT NULL,
    gross_pay DOUBLE,
    take_home_share DOUBLE,
    revaluation DOUBLE,
    basic_pension DOUBLE,
    pending_revision DOUBLE
);
COMMENT ON TABLE stored_input_model_household IS 'An average male earner and a dependent spouse retiring in the valuation year: one row (モデル世帯)';
COMMENT ON COLUMN stored_input_model_household.content_hash IS 'Hash of the content that this row is part of';
COMMENT ON COLUMN stored_input_model_household.gross_pay IS 'Pay, bonuses included (平均標準報酬額) [yen a month]';
COMMENT ON COLUMN stored_input_model_household.take_home_share IS 'Share of pay left after tax and social insurance (可処分所得割合) [fraction]';
COMMENT ON COLUMN stored_input_model_household.revaluation IS 'Revalued career pay over today''s pay (再評価率) [factor]';
COMMENT ON COLUMN stored_input_model_household.basic_pension IS 'Two full basic pensions (基礎年金額) [yen a month]';
COMMENT ON COLUMN stored_input_model_household.pending_revision IS 'Change in take-home pay that averaging has yet to bring into the basic pension (未反映の改定率) [factor]';
