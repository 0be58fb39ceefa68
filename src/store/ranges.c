#include "store/ranges.h"

#include "store/sql.h"

GPtrArray *store_ranges(Db *db, Arena *arena, const char *study, const char *laboratory)
{
    GPtrArray *ranges = arena_list(arena);
    const GPtrArray *rows = sql_rows(
        db, arena,
        "SELECT id, laboratory, test, sex, age_from, age_to, valid_from, valid_to, low, high, unit "
        "FROM normal_range WHERE study = ? AND laboratory = ? AND NOT withdrawn",
        PARAMS(TEXT(study), TEXT(laboratory)));
    EACH (char *, row, rows) {
        StandingRange *range = ARENA_NEW(arena, StandingRange);
        *range = (StandingRange){cell_number(row[0]), row[1], row[2], row[3], row[4], row[5],
                                 row[6], row[7], row[8], row[9], row[10]};
        g_ptr_array_add(ranges, range);
    }
    return ranges;
}
