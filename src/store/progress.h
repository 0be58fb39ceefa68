/* How far a study's forms and edits have come, site by site. Masked forms are left out. Wherever
 * `sites` is NULL it stands for all. */
#pragma once

#include "crf/record.h"
#include "store/db.h"

/* The forms that wait for somebody. Nothing waits under a lock. */
typedef enum {
    FORMS_DRAFT,
    FORMS_TO_SIGN,
    FORMS_TO_VERIFY,
    FORM_LIST_COUNT,
} FormList;

typedef struct {
    const char *study;
    const GPtrArray *sites;
    /* Only what lies beyond this, if a participant is given: the nearest on that side. */
    const char *participant;
    RecordKey key;
    bool backward;
    int limit;
} WaitingFilter;

typedef struct {
    const char *participant, *site;
    RecordKey key;
    const Record *record; /* without its values; NULL if it has never been saved */
} WaitingForm;

/* Of WaitingForm, by participant and key. */
GPtrArray *store_waiting_forms(Db *db, Arena *arena, FormList list, const WaitingFilter *filter);

/* Fills FORM_LIST_COUNT counts, whatever the filter's paging. */
void store_waiting_counts(Db *db, Arena *arena, const WaitingFilter *filter, gint64 *counts);

/* The same two for the participants who lack this form, which belongs to no visit. */
GPtrArray *store_lacking_form(Db *db, Arena *arena, const char *form, const WaitingFilter *filter);
gint64 store_lacking_count(Db *db, Arena *arena, const char *form, const WaitingFilter *filter);

enum {
    WEEK_DAYS = 7,
    MONTH_DAYS = 30,
    RESOLVED_WITHIN_DAYS = 90
};

typedef enum {
    AGE_UNDER_A_WEEK,
    AGE_UNDER_A_MONTH,
    AGE_OLDER,
    AGE_COUNT,
} EditAge;

typedef struct {
    const Site *site;
    gint64 forms, complete, verified, signed_forms; /* withdrawn ones aside */
    gint64 open_edits[AGE_COUNT];                   /* without alerts */
    /* Of the edits closed lately, but for overrides that were given with the value itself. */
    gint64 resolved;
    double median_days;
} SiteProgress;

/* Of SiteProgress, in the order of the study's sites. */
GPtrArray *store_site_progress(Db *db, Arena *arena, const Study *study, const GPtrArray *sites);
