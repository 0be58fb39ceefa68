/* Running counts of edits, forms and casebooks, so that no page has to count rows. The functions
 * that write those rows keep the counts, in the same transaction. Private to store. */
#pragma once

#include "crf/edit.h"
#include "crf/record.h"
#include "store/sql.h"

/* The topics, beside the states of edits. */
#define TOPIC_FORMS "forms"         /* kind is the status; stage has the letters below */
#define TOPIC_UNJUDGED "unjudged"   /* abnormal results */
#define TOPIC_CASEBOOKS "casebooks" /* not locked: all, and with a form those that have it */
#define COUNTED_SIGNED "s"
#define COUNTED_VERIFIED "v"
#define COUNTED_LOCKED "l" /* by itself or with its casebook */

/* An edit is counted under every detail that can be put together from its visit, its assignee or
 * its raiser, and its day of opening, in this order: "", "visit=W02 ", "visit=W02 day=2024-03-09 ". */
#define DETAIL_VISIT "visit="
#define DETAIL_ASSIGNEE "assigned_to="
#define DETAIL_RAISER "opened_by="
#define DETAIL_DAY "day="

typedef struct {
    const char *study, *topic, *site, *detail, *form, *kind, *stage;
} CounterKey;

/* Takes effect when the transaction commits. An empty site is the whole study. */
void counter_add(Db *db, CounterKey key, gint64 amount);

/* `sign` is 1 for what is written, and -1 for what it replaces. */
void count_edit(Db *db, const Edit *edit, int sign);
void count_record(Db *db, const Participant *participant, const Record *record, int sign);
void count_casebook(Db *db, const Participant *participant, int sign);

/* Goes on with " FROM counter c WHERE ...". `sites` is NULL for the whole study. */
void query_counters(Query *query, const char *study, const char *topic, const GPtrArray *sites,
                    bool unmasked);
