-- What the statistician writes for the monitoring body report, and the reports that were frozen.
-- Rows are only ever added.

-- It is kept apart from the history, which masked roles can read.
CREATE TABLE IF NOT EXISTS report_text (
    study VARCHAR(40) NOT NULL,
    version INT NOT NULL,
    saved_at DATETIME(6) NOT NULL,
    saved_by VARCHAR(80) NOT NULL,
    meeting_date VARCHAR(10) NOT NULL,
    meeting TEXT NOT NULL,
    differences TEXT NOT NULL,
    changes TEXT NOT NULL,
    noteworthy TEXT NOT NULL,
    PRIMARY KEY (study, version)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS frozen_report (
    study VARCHAR(40) NOT NULL,
    number INT NOT NULL,
    as_of DATETIME(6) NOT NULL,
    meeting_date VARCHAR(10) NOT NULL,
    frozen_at DATETIME(6) NOT NULL,
    frozen_by VARCHAR(80) NOT NULL,
    PRIMARY KEY (study, number)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

-- A piece of one of its files, in Base64. seal is a keyed hash of the other columns.
CREATE TABLE IF NOT EXISTS frozen_chunk (
    study VARCHAR(40) NOT NULL,
    number INT NOT NULL,
    file VARCHAR(40) NOT NULL,
    position INT NOT NULL,
    chunks INT NOT NULL,
    content MEDIUMTEXT NOT NULL,
    seal VARCHAR(64) NOT NULL,
    PRIMARY KEY (study, number, file, position)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;
