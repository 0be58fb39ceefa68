/* A study's data as files. */
#pragma once

#include "access/rights.h"
#include "crf/study.h"

/* One consistent snapshot, recorded in the history. */
bool export_csv(Db *db, const Actor *actor, const Study *study, const char *folder, GError **error);
