/* A finding that was saved: a pending edit, an override or an alert. */
#pragma once

#include "crf/check.h"

typedef enum {
    EDIT_OPEN,
    EDIT_OVERRIDDEN, /* of an alert: acknowledged */
    EDIT_RESOLVED,   /* the finding no longer holds */
} EditState;

/* By EditState; ends with a NULL code. */
extern const Choice edit_states[];

typedef struct {
    gint64 id;
    gint64 participant_id;
    const char *study, *site, *participant;
    RecordKey key;
    const char *item, *part, *check;
    FindingKind kind;
    bool overridable;
    EditState state;
    const char *title, *value, *message, *expected; /* as they read when it was raised */
    const char *basis;                              /* a digest of the finding's */
    const char *reason, *initials;
    const char *opened_at, *opened_by, *closed_at, *closed_by;
} Edit;

/* NULL if the form lacks the edit's item. */
const Finding *edit_finding(Arena *arena, const Form *form, const Edit *edit);

/* What the site should do about an open edit. */
const char *edit_advice(const Edit *edit);
