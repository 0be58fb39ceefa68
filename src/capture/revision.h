/* One record's step from its saved state to the next. Private to capture. */
#pragma once

#include "capture/capture.h"

typedef struct {
    Db *db;
    Arena *arena;
    const Actor *actor;
    const char *role, *time;
    const Submission *submission; /* NULL when the record is only checked again */
    const Record *saved;          /* or NULL */
    Sheet sheet;
    Values *values; /* the sheet's */
    bool is_draft;

    GPtrArray *standing; /* of Edit, from before */
    GPtrArray *verdicts;
    GPtrArray *touched; /* of Edit: new, or in a new state */
    int open_edits, standing_edits;
    bool blocked;
    const char *reason_complaint;
    GString *value_changes, *edit_changes; /* lines for the history */
} Revision;

static inline const Values *revision_saved_values(const Revision *revision)
{
    return revision->saved ? revision->saved->values : NULL;
}

bool revision_changes(const Revision *revision, const char *key);

/* Whether the item's result is being replaced by that of a later draw. */
bool revision_is_retest(const Revision *revision, const Item *item);

/* Sets the parts that the program keeps beside lab results: the earlier value and the range. */
void revision_annotate_results(Revision *revision, bool participant_changed);

/* Runs the checks, and works out which edits open and close. */
void revision_settle_edits(Revision *revision);

/* Lists the changed values, and sees whether they have the reason that they need. */
void revision_list_changes(Revision *revision);
