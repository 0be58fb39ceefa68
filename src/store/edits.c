#include "store/edits.h"

#include "base/text.h"
#include "store/rows.h"

#define SELECT_EDITS                                                                               \
    "SELECT e.id, e.participant_id, e.study, e.site, p.code, e.visit, e.form, e.number, e.item, "  \
    "e.part, e.check_id, e.kind, e.overridable, e.state, e.title, e.value, e.message, "            \
    "e.expected, e.basis, e.reason, e.initials, e.opened_at, e.opened_by, e.closed_at, "           \
    "e.closed_by, e.stage, e.assigned_to, e.proposal FROM edit e STRAIGHT_JOIN participant p ON "  \
    "p.id = e.participant_id"

static Edit *edit_from_row(Arena *arena, char **row)
{
    Edit *edit = ARENA_NEW(arena, Edit);
    *edit = (Edit){.id = cell_number(row[0]),
                   .participant_id = cell_number(row[1]),
                   .study = row[2],
                   .site = row[3],
                   .participant = row[4],
                   .key = {row[5], row[6], (int)cell_number(row[7])},
                   .item = row[8],
                   .part = row[9],
                   .check = row[10],
                   .kind = choice_position(finding_kinds, row[11], KIND_CONSISTENCY),
                   .overridable = cell_number(row[12]),
                   .state = choice_position(edit_states, row[13], EDIT_OPEN),
                   .title = row[14],
                   .value = row[15],
                   .message = row[16],
                   .expected = row[17],
                   .basis = row[18],
                   .reason = row[19],
                   .initials = row[20],
                   .opened_at = row[21],
                   .opened_by = row[22],
                   .closed_at = row[23],
                   .closed_by = row[24],
                   .stage = row[25],
                   .assigned_to = row[26],
                   .proposal = row[27]};
    return edit;
}

static GPtrArray *edits_from_rows(Arena *arena, const GPtrArray *rows, bool reverse)
{
    GPtrArray *edits = arena_list(arena);
    EACH (char *, row, rows)
        g_ptr_array_insert(edits, reverse ? 0 : -1, edit_from_row(arena, row));
    return edits;
}

GPtrArray *store_standing_edits(Db *db, Arena *arena, const Participant *participant, RecordKey key,
                                const Record *record)
{
    /* A form that has never been saved can have queries. */
    if (record ? !record->standing_edits : !participant->id)
        return arena_list(arena);
    const GPtrArray *rows =
        sql_rows(db, arena,
                 SELECT_EDITS " WHERE e.participant_id = ? AND e.visit = ? AND e.form = ? "
                              "AND e.number = ? AND e.state <> 'resolved' ORDER BY e.id",
                 PARAMS(NUMBER(participant->id), RECORD_KEY(key)));
    return edits_from_rows(arena, rows, false);
}

Edit *store_edit(Db *db, Arena *arena, const char *study, gint64 id)
{
    char **row = sql_row(db, arena, SELECT_EDITS " WHERE e.id = ? AND e.study = ?",
                         PARAMS(NUMBER(id), TEXT(study)));
    return row ? edit_from_row(arena, row) : NULL;
}

#define STATE_COLUMNS                                                                              \
    "state = ?, reason = ?, initials = ?, closed_at = ?, closed_by = ?, stage = ?, assigned_to = " \
    "?"
#define STATE(edit)                                                                                \
    TEXT(edit_states[(edit)->state].code), TEXT((edit)->reason), TEXT((edit)->initials),           \
        text_or_null((edit)->closed_at), TEXT((edit)->closed_by), TEXT((edit)->stage),             \
        TEXT((edit)->assigned_to)

void store_edit_save(Db *db, Edit *edit)
{
    if (edit->id) {
        sql_run(db, "UPDATE edit SET " STATE_COLUMNS " WHERE id = ?",
                PARAMS(STATE(edit), NUMBER(edit->id)));
        return;
    }
    edit->id = sql_insert(
        db,
        "INSERT INTO edit SET " STATE_COLUMNS ", study = ?, site = ?, participant_id = ?, "
        "visit = ?, form = ?, number = ?, item = ?, part = ?, check_id = ?, kind = ?, "
        "overridable = ?, title = ?, value = ?, message = ?, expected = ?, basis = ?, "
        "opened_at = ?, opened_by = ?, proposal = ?",
        PARAMS(STATE(edit), TEXT(edit->study), TEXT(edit->site), NUMBER(edit->participant_id),
               RECORD_KEY(edit->key), TEXT(edit->item), TEXT(edit->part), TEXT(edit->check),
               TEXT(finding_kinds[edit->kind].code), NUMBER(edit->overridable), TEXT(edit->title),
               TEXT(edit->value), TEXT(edit->message), TEXT(edit->expected), TEXT(edit->basis),
               TEXT(edit->opened_at), TEXT(edit->opened_by), TEXT(edit->proposal)));
}

static Query filtered(Arena *arena, const char *start, const EditFilter *filter)
{
    Query query = query_new(arena, start);
    query_add(&query, " WHERE e.study = ?", PARAMS(TEXT(filter->study)));
    query_among(&query, "e.site", filter->sites);
    query_filter(&query, " AND e.state = ?", filter->state);
    query_filter(&query, " AND e.form = ?", filter->form);
    query_filter(&query, " AND e.assigned_to = ?", filter->assigned_to);
    query_filter(&query, " AND e.opened_by = ?", filter->opened_by);
    if (text_given(filter->stage))
        query_add(&query, " AND e.stage = ?",
                  PARAMS(TEXT(text_equal(filter->stage, "none") ? "" : filter->stage)));
    if (filter->number)
        query_add(&query, " AND e.visit = ? AND e.number = ?",
                  PARAMS(TEXT(filter->visit), NUMBER(filter->number)));
    if (text_given(filter->visit))
        query_add(&query, " AND (e.visit = ? OR LOCATE(CONCAT(?, '.'), e.visit) = 1)",
                  PARAMS(TEXT(filter->visit), TEXT(filter->visit)));
    if (!filter->unmasked)
        query_add(&query, NOT_MASKED("e"), NO_PARAMS);
    if (filter->participant_id)
        query_add(&query, " AND e.participant_id = ?", PARAMS(NUMBER(filter->participant_id)));
    if (filter->older_than_days)
        query_add(&query, " AND e.opened_at <= NOW(6) - INTERVAL ? DAY",
                  PARAMS(NUMBER(filter->older_than_days)));
    return query;
}

GPtrArray *store_edits(Db *db, Arena *arena, const EditFilter *filter)
{
    Query query = filtered(arena, SELECT_EDITS, filter);
    query_add(&query, text_given(filter->kind) ? " AND e.kind = ?" : " AND e.kind <> ?",
              PARAMS(TEXT(text_or(filter->kind, finding_kinds[KIND_ALERT].code))));
    query_add(
        &query,
        filter->before ? " AND e.id < ? ORDER BY e.id DESC LIMIT ?"
                       : " AND e.id > ? ORDER BY e.id LIMIT ?",
        PARAMS(NUMBER(filter->before ? filter->before : filter->after), NUMBER(filter->limit)));
    return edits_from_rows(arena, sql_rows(db, arena, QUERY(query)), filter->before);
}

void store_edit_counts(Db *db, Arena *arena, const EditFilter *filter, gint64 *counts)
{
    Query query = filtered(arena, "SELECT e.kind, COUNT(*) FROM edit e", filter);
    query_add(&query, " GROUP BY e.kind", NO_PARAMS);
    memset(counts, 0, KIND_COUNT * sizeof *counts);
    const GPtrArray *rows = sql_rows(db, arena, QUERY(query));
    EACH (char *, row, rows)
        counts[choice_position(finding_kinds, row[0], KIND_CONSISTENCY)] += cell_number(row[1]);
}

gint64 edit_counts_pending(const gint64 *counts)
{
    gint64 sum = 0;
    for (FindingKind kind = 0; kind < KIND_COUNT; kind++)
        sum += kind == KIND_ALERT ? 0 : counts[kind];
    return sum;
}
