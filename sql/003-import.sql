-- What imports remember, the results that wait for a person, and the jobs of the import page.

-- An import holds its study's row, so that two take turns.
CREATE TABLE IF NOT EXISTS import_turn (
    study VARCHAR(40) NOT NULL PRIMARY KEY
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A digest of the rows of each imported lab file, however the file was saved.
CREATE TABLE IF NOT EXISTS imported_content (
    study VARCHAR(40) NOT NULL,
    digest VARCHAR(64) NOT NULL,
    PRIMARY KEY (study, digest)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A laboratory's habits. topic is participant, test or visit for what its names mean, and a kind
-- of import for the layout of its files.
CREATE TABLE IF NOT EXISTS laboratory_habit (
    study VARCHAR(40) NOT NULL,
    laboratory VARCHAR(45) NOT NULL,
    topic VARCHAR(20) NOT NULL,
    name VARCHAR(200) NOT NULL,
    meaning TEXT NOT NULL,
    PRIMARY KEY (study, laboratory, topic, name)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- Rows of one laboratory, kind and matter are settled together. participant is as it was sent.
CREATE TABLE IF NOT EXISTS held_result (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    study VARCHAR(40) NOT NULL,
    participant VARCHAR(200) NOT NULL,
    fingerprint VARCHAR(64) NOT NULL,
    laboratory VARCHAR(45) NOT NULL,
    kind VARCHAR(20) NOT NULL,
    matter VARCHAR(64) NOT NULL,
    cause TEXT NOT NULL,
    content MEDIUMTEXT NOT NULL,
    source TEXT NOT NULL,
    is_open BOOLEAN NOT NULL,
    closed_by VARCHAR(80) NOT NULL,
    reason TEXT NOT NULL,
    UNIQUE KEY by_row (study, participant, fingerprint),
    KEY by_matter (study, is_open, kind, matter)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- claim names the run that may finish the job, and seen_at is that run's last sign of life.
CREATE TABLE IF NOT EXISTS import_job (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    study VARCHAR(40) NOT NULL,
    user VARCHAR(80) NOT NULL,
    is_private BOOLEAN NOT NULL,
    name VARCHAR(200) NOT NULL,
    state VARCHAR(20) NOT NULL,
    version INT NOT NULL DEFAULT 1,
    settings MEDIUMTEXT NOT NULL,
    report MEDIUMTEXT NOT NULL DEFAULT '',
    stage VARCHAR(80) NOT NULL DEFAULT '',
    percent INT NOT NULL DEFAULT 0,
    claim VARCHAR(40) NOT NULL DEFAULT '',
    attempts INT NOT NULL DEFAULT 0,
    created_at DATETIME(6) NOT NULL,
    seen_at DATETIME(6) NOT NULL,
    KEY by_study (study),
    KEY by_state (state, seen_at)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A job's files, 'upload' and 'refused', in Base64.
CREATE TABLE IF NOT EXISTS import_chunk (
    job_id BIGINT NOT NULL,
    file VARCHAR(10) NOT NULL,
    number INT NOT NULL,
    content MEDIUMBLOB NOT NULL,
    PRIMARY KEY (job_id, file, number)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- What came of a job's rows, numbered from 1 within each state.
CREATE TABLE IF NOT EXISTS import_row (
    job_id BIGINT NOT NULL,
    state VARCHAR(20) NOT NULL,
    number INT NOT NULL,
    place TEXT NOT NULL,
    participant MEDIUMTEXT NOT NULL,
    subject MEDIUMTEXT NOT NULL,
    cause MEDIUMTEXT NOT NULL,
    PRIMARY KEY (job_id, state, number)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;
