#include "store/participants.h"

#include "base/text.h"
#include "store/rows.h"

#define BY_CODE "SELECT " PARTICIPANT_COLUMNS " FROM participant p WHERE study = ? AND code = ?"
#define FACTS(participant)                                                                         \
    TEXT((participant)->facts[FACT_INITIALS]), TEXT((participant)->facts[FACT_SEX]),               \
        TEXT((participant)->facts[FACT_BIRTH_DATE]), TEXT((participant)->facts[FACT_ENROLLED_ON]), \
        TEXT((participant)->facts[FACT_CHILDBEARING])

Participant *participant_from_row(Arena *arena, char **row)
{
    if (!row || !*row[0])
        return NULL;
    Participant *participant = ARENA_NEW(arena, Participant);
    *participant = (Participant){cell_number(row[0]),
                                 row[1],
                                 row[2],
                                 row[3],
                                 {row[4], row[5], row[6], row[7], row[8]},
                                 *row[9] ? values_decode(arena, row[9]) : NULL};
    return participant;
}

Participant *store_participant(Db *db, Arena *arena, const char *study, const char *code)
{
    return participant_from_row(arena,
                                sql_row(db, arena, BY_CODE, PARAMS(TEXT(study), TEXT(code))));
}

Participant *store_participant_lock(Db *db, Arena *arena, const char *study, const char *code)
{
    return participant_from_row(
        arena, sql_row(db, arena, BY_CODE " FOR UPDATE", PARAMS(TEXT(study), TEXT(code))));
}

void store_participant_add(Db *db, Participant *participant)
{
    participant->id =
        sql_insert(db,
                   "INSERT INTO participant (study, code, site, initials, sex, birth_date, "
                   "enrolled_on, childbearing) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                   PARAMS(TEXT(participant->study), TEXT(participant->code),
                          TEXT(participant->site), FACTS(participant)));
}

void store_participant_update(Db *db, const Participant *participant)
{
    sql_run(db,
            "UPDATE participant SET initials = ?, sex = ?, birth_date = ?, enrolled_on = ?, "
            "childbearing = ? WHERE id = ?",
            PARAMS(FACTS(participant), NUMBER(participant->id)));
}

void store_participant_marks(Db *db, Arena *arena, const Participant *participant)
{
    sql_run(db, "UPDATE participant SET marks = ? WHERE id = ?",
            PARAMS(TEXT(values_encode(arena, participant->marks)), NUMBER(participant->id)));
}

GPtrArray *store_participants(Db *db, Arena *arena, const ParticipantFilter *filter)
{
    bool backwards = text_given(filter->before);
    Query query = query_new(arena, "SELECT " PARTICIPANT_COLUMNS " FROM participant p");
    query_add(&query, " WHERE study = ?", PARAMS(TEXT(filter->study)));
    query_among(&query, "site", filter->sites);
    if (!filter->with_sites)
        query_add(&query, " AND LEFT(code, 1) <> '" SITE_MARK "'", NO_PARAMS);
    query_filter(&query, " AND code > ?", filter->after);
    query_filter(&query, " AND code < ?", filter->before);
    if (text_given(filter->search))
        query_add(&query, " AND (LOCATE(UPPER(?), UPPER(code)) OR initials = UPPER(?))",
                  PARAMS(TEXT(filter->search), TEXT(filter->search)));
    query_add(&query, backwards ? " ORDER BY code DESC LIMIT ?" : " ORDER BY code LIMIT ?",
              PARAMS(NUMBER(filter->limit)));
    GPtrArray *participants = arena_list(arena);
    const GPtrArray *rows = sql_rows(db, arena, QUERY(query));
    EACH (char *, row, rows)
        g_ptr_array_insert(participants, backwards ? 0 : -1, participant_from_row(arena, row));
    return participants;
}

Progress *store_progress(Db *db, Arena *arena, const GPtrArray *participants)
{
    Progress *progress = arena_alloc(arena, participants->len * sizeof *progress);
    Query query = query_new(arena, "SELECT participant_id, status, COUNT(*), SUM(open_edits) "
                                   "FROM record WHERE visit <> '' AND participant_id IN (0");
    EACH (const Participant, participant, participants)
        query_add(&query, ", ?", PARAMS(NUMBER(participant->id)));
    query_add(&query, ") GROUP BY participant_id, status", NO_PARAMS);
    const GPtrArray *rows = sql_rows(db, arena, QUERY(query));
    EACH (char *, row, rows)
        EACH (const Participant, participant, participants)
            if (participant->id == cell_number(row[0])) {
                progress[participant_index].by_status[status_from_code(row[1])] =
                    cell_number(row[2]);
                progress[participant_index].open_edits += cell_number(row[3]);
            }
    return progress;
}

GPtrArray *store_sites_in_use(Db *db, Arena *arena, const char *study)
{
    GPtrArray *sites = arena_list(arena);
    const GPtrArray *rows = sql_rows(
        db, arena, "SELECT DISTINCT site FROM participant WHERE study = ?", PARAMS(TEXT(study)));
    EACH (char *, row, rows)
        g_ptr_array_add(sites, row[0]);
    return sites;
}
