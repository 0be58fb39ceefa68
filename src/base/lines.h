/* The stored form of a record's values and of a history entry's changes: one row a line, cells
 * apart by tabs. Backslash, tab, CR and LF are written \\, \t, \r and \n, and empty cells at the
 * end of a row are left out. It reads in place, without allocating. */
#pragma once

#include "base/arena.h"

/* NULL cells are empty. */
void lines_append(GString *text, const char *const *cells, size_t count);

/* Cuts the next row out of `*text`, and moves past it. False at the end. */
bool lines_next(char **text, const char **cells, size_t count);
