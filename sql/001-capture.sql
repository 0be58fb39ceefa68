-- Studies, accounts, participants, their forms, pending edits and the history.
-- Every statement can be run twice, since MariaDB cannot roll back a half-done migration.
-- Instants are UTC. Texts compare byte for byte: 'a1' is neither 'A1' nor 'a1 '.

CREATE TABLE IF NOT EXISTS installation (
    name VARCHAR(40) NOT NULL PRIMARY KEY,
    value VARCHAR(255) NOT NULL
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS study (
    code VARCHAR(40) NOT NULL PRIMARY KEY,
    title TEXT NOT NULL,
    version INT NOT NULL,
    -- Whether study_lock holds any lock of it, which spares every page a look there.
    has_locks BOOLEAN NOT NULL DEFAULT FALSE
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS study_version (
    study VARCHAR(40) NOT NULL,
    version INT NOT NULL,
    loaded_at DATETIME(6) NOT NULL,
    loaded_by VARCHAR(80) NOT NULL,
    PRIMARY KEY (study, version)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS study_file (
    study VARCHAR(40) NOT NULL,
    version INT NOT NULL,
    path VARCHAR(100) NOT NULL,
    content MEDIUMTEXT NOT NULL,
    PRIMARY KEY (study, version, path)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A note says who locked the site, or with no site the study; an empty note is no lock. Every write
-- shares the study's own row, and every change of a lock takes it alone.
CREATE TABLE IF NOT EXISTS study_lock (
    study VARCHAR(40) NOT NULL,
    site VARCHAR(40) NOT NULL,
    note VARCHAR(255) NOT NULL,
    PRIMARY KEY (study, site)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- The forms that tell the treatment. Queries leave out their edits and history unless asked.
CREATE TABLE IF NOT EXISTS masked_form (
    study VARCHAR(40) NOT NULL,
    form VARCHAR(40) NOT NULL,
    PRIMARY KEY (study, form)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS account (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    name VARCHAR(64) NOT NULL UNIQUE,
    full_name VARCHAR(200) NOT NULL,
    password_hash VARCHAR(128) NOT NULL,
    disabled BOOLEAN NOT NULL DEFAULT FALSE,
    -- Whether held_post has rows for it, which spares every request a look there.
    holds_posts BOOLEAN NOT NULL DEFAULT FALSE
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- An empty study or site means every one.
CREATE TABLE IF NOT EXISTS role_grant (
    account_id BIGINT NOT NULL,
    role VARCHAR(20) NOT NULL,
    study VARCHAR(40) NOT NULL,
    site VARCHAR(40) NOT NULL,
    PRIMARY KEY (account_id, role, study, site)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS session (
    token_digest VARCHAR(64) NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL,
    created_at DATETIME(6) NOT NULL,
    seen_at DATETIME(6) NOT NULL,
    KEY (account_id),
    KEY (created_at)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- Failed sign-ins, by 'user/NAME' and by 'address/IP'.
CREATE TABLE IF NOT EXISTS throttle (
    subject VARCHAR(100) NOT NULL PRIMARY KEY,
    failures INT NOT NULL,
    failed_at DATETIME(6) NOT NULL,
    KEY (failed_at)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- What was typed on a page whose sign-in had ended.
CREATE TABLE IF NOT EXISTS held_post (
    account_id BIGINT NOT NULL,
    path VARCHAR(400) NOT NULL,
    body MEDIUMBLOB NOT NULL,
    held_at DATETIME(6) NOT NULL,
    PRIMARY KEY (account_id, path)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- initials to childbearing are copies from the enrolment form. marks are its lock and signature.
CREATE TABLE IF NOT EXISTS participant (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    study VARCHAR(40) NOT NULL,
    code VARCHAR(64) NOT NULL,
    site VARCHAR(40) NOT NULL,
    initials VARCHAR(10) NOT NULL,
    sex VARCHAR(255) NOT NULL,
    birth_date VARCHAR(10) NOT NULL,
    enrolled_on VARCHAR(10) NOT NULL,
    childbearing VARCHAR(255) NOT NULL,
    marks TEXT NOT NULL DEFAULT '',
    UNIQUE KEY by_code (study, code),
    KEY by_site (study, site, code)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- The current state of one form. docs/architecture.md gives the format of content.
CREATE TABLE IF NOT EXISTS record (
    participant_id BIGINT NOT NULL,
    visit VARCHAR(44) NOT NULL,
    form VARCHAR(40) NOT NULL,
    number INT NOT NULL,
    definition INT NOT NULL,
    version INT NOT NULL,
    status VARCHAR(20) NOT NULL,
    content MEDIUMTEXT NOT NULL,
    open_edits INT NOT NULL,
    standing_edits INT NOT NULL,
    unjudged INT NOT NULL,
    accession VARCHAR(100),
    submission VARCHAR(32) NOT NULL,
    saved_at DATETIME(6) NOT NULL,
    saved_by VARCHAR(80) NOT NULL,
    -- Signature, lock, verifications and second entry, in the format of content.
    marks MEDIUMTEXT NOT NULL,
    is_signed BOOLEAN NOT NULL,
    is_verified BOOLEAN NOT NULL,
    -- version counts the changes of its values, and writes every change.
    writes INT NOT NULL,
    awaits_judgement BOOLEAN AS (unjudged > 0) STORED,
    PRIMARY KEY (participant_id, visit, form, number),
    KEY by_accession (accession),
    KEY by_judgement (awaits_judgement)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- Pending edits, overrides, alerts, queries and proposals. Their threads are in the history.
CREATE TABLE IF NOT EXISTS edit (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    study VARCHAR(40) NOT NULL,
    site VARCHAR(40) NOT NULL,
    participant_id BIGINT NOT NULL,
    visit VARCHAR(44) NOT NULL,
    form VARCHAR(40) NOT NULL,
    number INT NOT NULL,
    item VARCHAR(60) NOT NULL,
    part VARCHAR(40) NOT NULL,
    check_id VARCHAR(40) NOT NULL,
    kind VARCHAR(20) NOT NULL,
    overridable BOOLEAN NOT NULL,
    state VARCHAR(20) NOT NULL,
    title TEXT NOT NULL,
    value TEXT NOT NULL,
    message TEXT NOT NULL,
    expected TEXT NOT NULL,
    basis VARCHAR(64) NOT NULL,
    reason TEXT NOT NULL,
    initials VARCHAR(20) NOT NULL,
    opened_at DATETIME(6) NOT NULL,
    opened_by VARCHAR(80) NOT NULL,
    closed_at DATETIME(6),
    closed_by VARCHAR(80) NOT NULL,
    stage VARCHAR(20) NOT NULL,
    assigned_to VARCHAR(64) NOT NULL,
    proposal MEDIUMTEXT NOT NULL,
    KEY by_record (participant_id, visit, form, number),
    KEY by_state (study, state),
    KEY by_kind (study, state, kind),
    KEY by_site (study, state, site)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- One row for each save or event; only ever appended to. digest covers salt, reason and changes.
-- seal is a keyed hash of the seal before it in the chain, the other columns and digest.
CREATE TABLE IF NOT EXISTS history (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    chain VARCHAR(100) NOT NULL,
    position INT NOT NULL,
    time DATETIME(6) NOT NULL,
    user VARCHAR(80) NOT NULL,
    role VARCHAR(20) NOT NULL,
    action VARCHAR(40) NOT NULL,
    study VARCHAR(40) NOT NULL,
    site VARCHAR(40) NOT NULL,
    participant VARCHAR(64) NOT NULL,
    visit VARCHAR(44) NOT NULL,
    form VARCHAR(40) NOT NULL,
    number INT NOT NULL,
    definition INT NOT NULL,
    version INT NOT NULL,
    status VARCHAR(20) NOT NULL,
    reason TEXT NOT NULL,
    changes MEDIUMTEXT NOT NULL,
    salt VARCHAR(32) NOT NULL,
    digest VARCHAR(64) NOT NULL,
    seal VARCHAR(64) NOT NULL,
    UNIQUE KEY by_chain (chain, position),
    KEY by_study (study)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A laboratory's standing normal ranges. An empty text leaves that side open.
CREATE TABLE IF NOT EXISTS normal_range (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    study VARCHAR(40) NOT NULL,
    laboratory VARCHAR(45) NOT NULL,
    test VARCHAR(40) NOT NULL,
    sex VARCHAR(1) NOT NULL,
    age_from VARCHAR(3) NOT NULL,
    age_to VARCHAR(3) NOT NULL,
    valid_from VARCHAR(10) NOT NULL,
    valid_to VARCHAR(10) NOT NULL,
    low VARCHAR(30) NOT NULL,
    high VARCHAR(30) NOT NULL,
    unit VARCHAR(100) NOT NULL,
    withdrawn BOOLEAN NOT NULL DEFAULT FALSE,
    KEY by_laboratory (study, laboratory, test)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;
