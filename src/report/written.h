/* What the statistician writes for a meeting. */
#pragma once

#include "report/report.h"

/* By WrittenPart: the name of its control, and its heading. */
extern const Choice written_parts[WRITTEN_COUNT];

/* Brings a typed text to its stored form, or refuses it. */
const char *written_read(Arena *arena, const Study *study, WrittenPart part, const char *typed,
                         GError **error);

/* `written->version` is the one that the typing started from. If another has been saved since, sets
 * `*conflict` and saves nothing. The history is told which parts changed, and not what they say. */
bool written_save(Db *db, const Actor *actor, const Study *study, const Written *written,
                  bool *conflict, GError **error);
