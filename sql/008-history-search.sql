-- For searching the history. A participant's entries are found through by_chain.

ALTER TABLE history ADD KEY IF NOT EXISTS by_user (user), ADD KEY IF NOT EXISTS by_time (time);
