#include "exchange/export/export.h"

#include "base/clock.h"
#include "base/csv_writer.h"
#include "base/out_folder.h"
#include "base/text.h"
#include "crf/lab_result.h"
#include "store/edits.h"
#include "store/history.h"
#include "store/walk.h"

enum {
    ROWS_AT_A_TIME = 500
};

typedef struct {
    Arena *arena;
    const Actor *actor;
    const Study *study;
    const GPtrArray *sites;
    bool unmasked;
    FILE *values, *labs, *edits, *alerts, *audit;
} CsvExport;

static const char *number_text(Arena *arena, int number)
{
    return number ? arena_printf(arena, "%d", number) : "";
}

/* Why the item has no value, or "". */
static const char *why_missing(const Sheet *sheet, const Item *item, const Field *field)
{
    if (item_is_asked(sheet, item, NULL) == TRUTH_FALSE)
        return "not_asked";
    if (field)
        return field->state == FIELD_UNREADABLE ? "" : field_state_name(field->state);
    if (lab_row_not_performed(sheet, item))
        return field_state_name(FIELD_NOT_DONE);
    return section_is_due(item->section, sheet->visit) ? "blank" : "not_due";
}

static void write_item(FILE *file, Arena *arena, const Record *record, const Sheet *sheet,
                       const Item *item)
{
    for (Part part = 0; part < PART_COUNT; part++) {
        const Field *field = values_get(sheet->values, item->keys[part]);
        bool is_value = part == PART_VALUE;
        if ((!field && !(is_value && item->section)) || part == PART_COMMENT ||
            part_kinds[part].origin == ORIGIN_DECISION)
            continue;
        const char *missing = why_missing(sheet, item, field);
        CSV_ROW(file, sheet->participant->code, sheet->participant->site, record->key.visit,
                record->key.form, status_code(record->status), item->keys[part],
                *missing ? "" : field_text(field), missing,
                is_value ? values_value(sheet->values, item->keys[PART_COMMENT]) : "",
                number_text(arena, record->key.number), field ? field->typed : "",
                number_text(arena, record->definition));
    }
}

static void write_labs(FILE *file, Arena *arena, const Sheet *sheet)
{
    const GPtrArray *results = lab_results(arena, sheet);
    EACH (const LabResult, result, results)
        CSV_ROW(file, sheet->participant->code, sheet->key.visit, result->collected, result->code,
                result->result, result->unit, result->accession, result->low, result->high,
                flag_letter(result->flag), result->range_unit, result->abnormal,
                result->significant, sheet->participant->site, sheet->key.form,
                number_text(arena, sheet->key.number), result->item->id);
}

static bool write_casebook(const Casebook *casebook, void *data, G_GNUC_UNUSED GError **error)
{
    const CsvExport *export = data;
    EACH (const Record, record, casebook->records) {
        const Sheet *sheet = casebook->sheets->pdata[record_index];
        const GPtrArray *items = sheet_items(casebook->arena, sheet);
        EACH (const Item, item, items)
            write_item(export->values, casebook->arena, record, sheet, item);
        if (record->status != STATUS_DRAFT)
            write_labs(export->labs, casebook->arena, sheet);
    }
    return true;
}

static void write_edits(Db *db, const CsvExport *export, FILE *file, const char *kind)
{
    CSV_ROW(file, "participant", "visit", "form", "item", "state", "message", "reason", "entry",
            "site", "kind", "check", "value", "initials", "opened_at", "opened_by", "closed_at",
            "closed_by");
    EditFilter filter = {.study = export->study->id,
                         .sites = export->sites,
                         .unmasked = export->unmasked,
                         .kind = kind,
                         .limit = ROWS_AT_A_TIME};
    for (guint found = ROWS_AT_A_TIME; found == ROWS_AT_A_TIME;) {
        g_autoptr(Arena) arena = arena_new();
        const GPtrArray *edits = store_edits(db, arena, &filter);
        EACH (const Edit, edit, edits) {
            bool acknowledged = edit->kind == KIND_ALERT && edit->state == EDIT_OVERRIDDEN;
            CSV_ROW(file, edit->participant, edit->key.visit, edit->key.form, edit->item,
                    acknowledged ? "acknowledged" : edit_states[edit->state].code, edit->message,
                    edit->reason, number_text(arena, edit->key.number), edit->site,
                    finding_kinds[edit->kind].code, edit->check, edit->value, edit->initials,
                    instant_iso(arena, edit->opened_at), edit->opened_by,
                    instant_iso(arena, edit->closed_at), edit->closed_by);
            filter.after = edit->id;
        }
        found = edits->len;
    }
}

static void write_entry(FILE *file, Arena *arena, const HistoryEntry *entry)
{
    GPtrArray *changes = history_changes(arena, entry);
    Change whole = {.action = entry->action};
    if (!changes->len)
        g_ptr_array_add(changes, &whole);
    const char *time = instant_iso(arena, entry->time);
    EACH (const Change, change, changes)
        CSV_ROW(file, time, entry->user, entry->role, change->action, entry->participant,
                entry->key.visit, entry->key.form, change->key, change->old,
                field_text(change->field), text_or(change->reason, entry->reason),
                number_text(arena, entry->key.number), entry->site, entry->action, change->detail);
}

static void write_audit(Db *db, const CsvExport *export)
{
    CSV_ROW(export->audit, "time", "user", "role", "action", "participant", "visit", "form", "item",
            "old", "new", "reason", "entry", "site", "event", "detail");
    HistoryFilter filter = {.study = export->study->id,
                            .unmasked = export->unmasked,
                            .with_accounts = export->actor->is_operator,
                            .sites = export->sites,
                            .limit = ROWS_AT_A_TIME};
    for (guint found = ROWS_AT_A_TIME; found == ROWS_AT_A_TIME;) {
        g_autoptr(Arena) arena = arena_new();
        const GPtrArray *entries = store_history(db, arena, &filter);
        EACH (const HistoryEntry, entry, entries) {
            write_entry(export->audit, arena, entry);
            filter.after = entry->id;
        }
        found = entries->len;
    }
}

static bool write_files(Db *db, void *data, GError **error)
{
    CsvExport *export = data;
    CSV_ROW(export->values, "participant", "site", "visit", "form", "status", "item", "value",
            "missing", "comment", "entry", "typed", "definition");
    CSV_ROW(export->labs, "participant", "visit", "collected", "test", "result", "unit",
            "accession", "low", "high", "flag", "range_unit", "abnormal", "significant", "site",
            "form", "entry", "item");
    write_edits(db, export, export->edits, NULL);
    write_edits(db, export, export->alerts, finding_kinds[KIND_ALERT].code);
    write_audit(db, export);
    return store_walk(db, export->study, export->sites, export->unmasked, write_casebook, export,
                      error);
}

static bool record_export(Db *db, void *data, G_GNUC_UNUSED GError **error)
{
    const CsvExport *export = data;
    const char *study = export->study->id;
    HistoryEntry entry = {.chain = study_chain(export->arena, study),
                          .user = export->actor->name,
                          .role = actor_role(export->actor, MAY_READ, study, NULL),
                          .action = "export",
                          .study = study,
                          .reason = "csv"};
    store_history_append(db, export->arena, &entry);
    return true;
}

bool export_csv(Db *db, const Actor *actor, const Study *study, const char *folder, GError **error)
{
    g_autoptr(Arena) arena = arena_new();
    CsvExport export = {arena, actor, study,
                        .sites = actor_sites(arena, actor, MAY_EXPORT, study->id),
                        .unmasked = actor_is_unmasked(actor, study->id)};
    OutFolder *out = out_folder_new(arena, folder, error);
    const char *const names[] = {"values.csv", "labs.csv", "edits.csv", "alerts.csv", "audit.csv"};
    FILE **const files[] = {&export.values, &export.labs, &export.edits, &export.alerts,
                            &export.audit};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        *files[i] = out ? out_folder_open(out, names[i], error) : NULL;
        if (!*files[i])
            return false;
    }
    return db_snapshot(db, write_files, &export, error) &&
           db_transaction(db, record_export, &export, error) && out_folder_publish(out, error);
}
