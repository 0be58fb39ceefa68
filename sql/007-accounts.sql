-- Links that set a password, and the second factor.

-- second_factor is the TOTP secret, encrypted under the key file, or empty. second_factor_step is
-- the time step of the last code accepted.
ALTER TABLE account
    ADD COLUMN IF NOT EXISTS second_factor VARCHAR(200) NOT NULL DEFAULT '',
    ADD COLUMN IF NOT EXISTS second_factor_step BIGINT NOT NULL DEFAULT 0;

ALTER TABLE session ADD COLUMN IF NOT EXISTS awaits_code BOOLEAN NOT NULL DEFAULT FALSE;

-- One for each account, so a new link voids the one before.
CREATE TABLE IF NOT EXISTS password_link (
    account_id BIGINT NOT NULL PRIMARY KEY,
    digest VARCHAR(64) NOT NULL UNIQUE,
    expires_at DATETIME(6) NOT NULL
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;

CREATE TABLE IF NOT EXISTS recovery_code (
    account_id BIGINT NOT NULL,
    digest VARCHAR(64) NOT NULL,
    PRIMARY KEY (account_id, digest)
) ENGINE = InnoDB CHARSET = utf8mb4 COLLATE = utf8mb4_nopad_bin;
