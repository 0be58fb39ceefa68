/* What an amendment changes. */
#pragma once

#include "crf/study.h"

/* One line for each difference. Comments, layout and the order of a file's keys make none. */
GPtrArray *study_differences(Arena *arena, const Study *before, const Study *after);
