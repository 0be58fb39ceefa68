/* How many edits a filter finds. */
#pragma once

#include "store/edits.h"

/* Fills KIND_COUNT counts, whatever the filter's kind and paging. It must have a state. */
void store_edit_counts(Db *db, Arena *arena, const EditFilter *filter, gint64 *counts);

/* The sum of those counts, without the alerts. */
gint64 edit_counts_pending(const gint64 *counts);
