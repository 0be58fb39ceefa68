/* Laboratories' standing normal ranges. */
#pragma once

#include "crf/standing_range.h"
#include "store/db.h"

/* Of StandingRange: those of the laboratory that are not withdrawn. */
GPtrArray *store_ranges(Db *db, Arena *arena, const char *study, const char *laboratory);
