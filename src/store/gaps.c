#include "store/gaps.h"

#include "store/records.h"

enum {
    AT_FIRST = 25,
    MOST_PARTICIPANTS = 250
};

static void add_gaps(Arena *arena, const Study *study, const Participant *participant,
                     const GPtrArray *all_records, GPtrArray *found)
{
    GPtrArray *records = arena_list(arena);
    EACH (Record, record, all_records)
        if (record->participant_id == participant->id)
            g_ptr_array_add(records, record);
    const GPtrArray *gaps = schedule_gaps(arena, study, participant, records);
    EACH (const Gap, gap, gaps) {
        ParticipantGap *entry = ARENA_NEW(arena, ParticipantGap);
        *entry = (ParticipantGap){participant, gap};
        g_ptr_array_add(found, entry);
    }
}

GapSurvey store_gaps(Db *db, Arena *arena, const Study *study, ParticipantFilter filter,
                     guint wanted)
{
    GapSurvey survey = {arena_list(arena), NULL};
    /* A few participants often fill the page; only if not are the others read. */
    static const guint batches[] = {AT_FIRST, MOST_PARTICIPANTS - AT_FIRST};
    for (size_t i = 0; i < G_N_ELEMENTS(batches) && survey.gaps->len < wanted; i++) {
        filter.limit = (int)batches[i] + 1;
        const GPtrArray *participants = store_participants(db, arena, &filter);
        const GPtrArray *records =
            store_record_summaries(db, arena, participants, schedule_forms(arena, study));
        EACH (const Participant, participant, participants) {
            if (participant_index == batches[i] || survey.gaps->len >= wanted)
                break;
            add_gaps(arena, study, participant, records, survey.gaps);
            filter.after = participant->code;
            survey.stopped_after = participant_index + 1 < participants->len ? filter.after : NULL;
        }
        if (!survey.stopped_after)
            break;
    }
    return survey;
}
