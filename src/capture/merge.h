/* Two people changed one form. This joins their work for the second to look over. */
#pragma once

#include "capture/capture.h"

/* A control that the first of them changed. */
typedef struct {
    const Item *item;
    Part part;
    const Field *base, *theirs, *mine;
    bool clashes; /* both changed it, to different things */
} Difference;

typedef struct {
    Values *values;         /* theirs, with what the second changed on top */
    GPtrArray *differences; /* of Difference */
} Merge;

/* `sheet` holds the record as it is saved now; `typing` started from `base_version` of it. */
Merge capture_merge(Db *db, Arena *arena, const Sheet *sheet, int base_version, Typing *typing);
