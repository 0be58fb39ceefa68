/* The current state of participants' forms. Only capture writes it. */
#pragma once

#include "crf/record.h"
#include "store/db.h"

/* NULL if it has never been saved. */
Record *store_record(Db *db, Arena *arena, const Participant *participant, RecordKey key);

/* Of Record: all of the participant's. */
GPtrArray *store_records(Db *db, Arena *arena, const Participant *participant);

/* The same with no values in them, which is quicker. */
GPtrArray *store_record_summaries(Db *db, Arena *arena, const Participant *participant);

/* The number that one more entry of the key's form at its visit would get. */
int store_record_next_number(Db *db, const Participant *participant, RecordKey key);

/* Adds version 1, and replaces the version before any other; else it is a collision. */
void store_record_save(Db *db, Arena *arena, const Record *record);

/* Whether a saved form of another participant of the study has the number. */
bool store_accession_taken(Db *db, const Participant *participant, const char *accession);

/* The record under the study version that it was entered with. False only if the db has failed. */
bool store_record_sheet(Db *db, const Participant *participant, const Record *record, Sheet *sheet);

/* What an address names; each is NULL if it does not exist. */
typedef struct {
    const Study *study; /* the current version */
    const Participant *participant;
    const Record *record;
} Place;

/* In one query, since every page starts with it. */
Place store_place(Db *db, Arena *arena, const char *study, const char *participant, RecordKey key);
