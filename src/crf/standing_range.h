/* A laboratory's standing normal range for one test. */
#pragma once

#include "crf/record.h"

/* All are plain texts, ends are included, and "" leaves that side open. */
typedef struct {
    gint64 id;
    const char *laboratory, *test;
    const char *sex;                   /* F, M or "" */
    const char *age_from, *age_to;     /* whole years on the day of collection */
    const char *valid_from, *valid_to; /* ISO days */
    const char *low, *high, *unit;
} StandingRange;

/* The one of `ranges` that certainly applies, or NULL: a partial date may leave it open. */
const StandingRange *standing_range_find(const GPtrArray *ranges, const char *test,
                                         const Participant *participant, const char *collected);
