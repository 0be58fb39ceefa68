/* Going through a study as it stood at an earlier instant, rebuilt from the history. */
#pragma once

#include "store/walk.h"

/* Like store_walk over all sites. A record has its values, status, definition, version and count of
 * open edits of that instant, and a participant the facts that the enrolment then gave. */
bool store_walk_past(Db *db, const Study *study, const char *instant, bool unmasked,
                     CasebookVisitor visit, void *data, GError **error);
