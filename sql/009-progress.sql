-- What the overview counts, in indexes that spare it the forms' content and the edits' texts.

ALTER TABLE record
    ADD COLUMN IF NOT EXISTS is_locked BOOLEAN
        AS (LOCATE('\nlocked\t', CONCAT('\n', marks)) > 0) STORED,
    ADD KEY IF NOT EXISTS by_progress (participant_id, status, is_signed, is_verified, is_locked);

ALTER TABLE edit ADD KEY IF NOT EXISTS by_closing (study, closed_at, opened_at, site, kind);
