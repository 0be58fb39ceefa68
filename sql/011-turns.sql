-- A row lock holds on one node of a Galera cluster only, so there a lock also counts up turns.

ALTER TABLE participant ADD COLUMN IF NOT EXISTS turns BIGINT NOT NULL DEFAULT 0;

ALTER TABLE study_lock ADD COLUMN IF NOT EXISTS turns BIGINT NOT NULL DEFAULT 0;

ALTER TABLE import_turn ADD COLUMN IF NOT EXISTS turns BIGINT NOT NULL DEFAULT 0;
