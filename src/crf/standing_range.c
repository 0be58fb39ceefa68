#include "crf/standing_range.h"

#include "base/text.h"

static bool in_effect(const StandingRange *range, const char *collected)
{
    Date on;
    Date end;
    if (!*range->valid_from && !*range->valid_to)
        return true;
    return date_parse_iso(collected, &on) &&
           (!date_parse_iso(range->valid_from, &end) ||
            date_first_minute(end) <= date_first_minute(on)) &&
           (!date_parse_iso(range->valid_to, &end) ||
            date_last_minute(on) <= date_last_minute(end));
}

static bool fits_age(const StandingRange *range, const char *birth_date, const char *collected)
{
    Date birth;
    Date on;
    int least = 0;
    int most = 0;
    if (!*range->age_from && !*range->age_to)
        return true;
    if (!date_parse_iso(birth_date, &birth) || !date_parse_iso(collected, &on))
        return false;
    date_age(birth, on, &least, &most);
    return text_to_count(range->age_from, G_MININT) <= least &&
           most <= text_to_count(range->age_to, G_MAXINT);
}

const StandingRange *standing_range_find(const GPtrArray *ranges, const char *test,
                                         const Participant *participant, const char *collected)
{
    EACH (const StandingRange, range, ranges)
        if (text_equal(range->test, test) &&
            (!*range->sex || text_equal(range->sex, participant->facts[FACT_SEX])) &&
            in_effect(range, collected) &&
            fits_age(range, participant->facts[FACT_BIRTH_DATE], collected))
            return range;
    return NULL;
}
