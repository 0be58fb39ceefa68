-- What keeps the queue, the home pages and the participant search as quick in a large study as in
-- a small one. All of it follows from the other tables. Stop the program before this migration.

-- A count is the sum over its slots; docs/architecture.md lists the topics. An empty site is the
-- whole study.
CREATE TABLE IF NOT EXISTS counter (
    study VARCHAR(40) NOT NULL,
    topic VARCHAR(20) NOT NULL,
    site VARCHAR(40) NOT NULL,
    detail VARCHAR(170) NOT NULL,
    form VARCHAR(40) NOT NULL,
    kind VARCHAR(20) NOT NULL,
    stage VARCHAR(20) NOT NULL,
    slot INT NOT NULL,
    amount BIGINT NOT NULL,
    PRIMARY KEY (study, topic, site, detail, form, kind, stage, slot)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- Every run of up to three characters in a participant's ID, in upper case.
CREATE TABLE IF NOT EXISTS participant_fragment (
    study VARCHAR(40) NOT NULL,
    fragment VARCHAR(3) NOT NULL,
    code VARCHAR(64) NOT NULL,
    PRIMARY KEY (study, fragment, code)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

ALTER TABLE participant ADD KEY IF NOT EXISTS by_initials (study, initials, code);

ALTER TABLE role_grant ADD KEY IF NOT EXISTS by_site (site, study);

-- planned_visit is the visit without the number of its occasion.
ALTER TABLE edit
    ADD COLUMN IF NOT EXISTS planned_visit VARCHAR(44) AS (SUBSTRING_INDEX(visit, '.', 1)) STORED,
    ADD KEY IF NOT EXISTS by_site_kind (study, state, site, kind),
    ADD KEY IF NOT EXISTS by_form (study, state, form),
    ADD KEY IF NOT EXISTS by_visit (study, state, planned_visit),
    ADD KEY IF NOT EXISTS by_stage (study, state, stage),
    ADD KEY IF NOT EXISTS by_assignee (study, state, assigned_to),
    ADD KEY IF NOT EXISTS by_raiser (study, state, opened_by),
    ADD KEY IF NOT EXISTS by_opening
        (study, state, opened_at, id, site, form, kind, stage, planned_visit, opened_by, assigned_to),
    ADD KEY IF NOT EXISTS by_site_closing (study, site, closed_at, opened_at, form, kind),
    DROP KEY IF EXISTS by_closing;

INSERT IGNORE INTO participant_fragment
WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 64)
SELECT DISTINCT p.study, UPPER(SUBSTRING(p.code, start.n, size.n)), p.code
FROM participant p
JOIN numbers start ON start.n <= CHAR_LENGTH(p.code)
JOIN numbers size ON size.n <= 3
WHERE LEFT(p.code, 1) <> '_';

DELETE FROM counter;

INSERT INTO counter
WITH choice (n) AS (SELECT 0 UNION SELECT 1 UNION SELECT 2),
casebook AS (
    SELECT id, study, site, LEFT(code, 1) <> '_' AS is_person,
        LOCATE('\nlocked\t', CONCAT('\n', marks)) > 0 AS is_locked
    FROM participant),
by_site (study, topic, site, detail, form, kind, stage, amount) AS (
    SELECT study, state, site,
        CONCAT(IF(by_visit.n, CONCAT('visit=', planned_visit, ' '), ''),
            ELT(by_user.n + 1, '', CONCAT('opened_by=', opened_by, ' '),
                CONCAT('assigned_to=', assigned_to, ' ')),
            IF(by_day.n, CONCAT('day=', DATE(opened_at), ' '), '')),
        form, kind, stage, 1
    FROM edit JOIN choice by_visit ON by_visit.n < 2 JOIN choice by_day ON by_day.n < 2
    JOIN choice by_user ON by_user.n < 2 OR assigned_to <> ''
    UNION ALL
    SELECT p.study, 'forms', p.site, '', r.form, r.status,
        CONCAT(IF(r.is_signed, 's', ''), IF(r.is_verified, 'v', ''),
            IF(r.is_locked OR p.is_locked, 'l', '')), 1
    FROM casebook p JOIN record r ON r.participant_id = p.id WHERE r.status <> 'withdrawn'
    UNION ALL
    SELECT p.study, 'unjudged', p.site, '', r.form, '', '', r.unjudged
    FROM casebook p JOIN record r ON r.participant_id = p.id WHERE r.awaits_judgement = TRUE
    UNION ALL
    SELECT study, 'casebooks', site, '', '', '', '', 1
    FROM casebook WHERE is_person AND NOT is_locked
    UNION ALL
    SELECT p.study, 'casebooks', p.site, '', r.form, '', '', 1
    FROM casebook p JOIN record r ON r.participant_id = p.id AND r.visit = '' AND r.number = 1
    WHERE p.is_person AND NOT p.is_locked AND r.status IN ('pending_edits', 'complete'))
SELECT study, topic, IF(scope.is_study, '', site), detail, form, kind, stage, 0, SUM(amount)
FROM by_site JOIN (SELECT FALSE AS is_study UNION SELECT TRUE) scope
GROUP BY 1, 2, 3, 4, 5, 6, 7;
