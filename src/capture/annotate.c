/* What the program itself keeps beside a lab result. */
#include "base/text.h"
#include "capture/revision.h"
#include "crf/lab_result.h"
#include "store/ranges.h"

bool revision_changes(const Revision *revision, const char *key)
{
    return !field_same(values_get(revision_saved_values(revision), key),
                       values_get(revision->values, key));
}

bool revision_is_retest(const Revision *revision, const Item *item)
{
    const char *date = item->keys[PART_RETEST_DATE];
    return *values_value(revision->values, date) && revision_changes(revision, date) &&
           revision_changes(revision, item->id) &&
           values_get(revision_saved_values(revision), item->id);
}

static void keep_earlier_value(const Revision *revision, const Item *item)
{
    Arena *arena = revision->arena;
    const Values *saved = revision_saved_values(revision);
    Sheet before = revision->sheet;
    before.values = saved;
    GString *earlier = arena_string(arena);
    g_string_append(earlier, values_value(saved, item->keys[PART_EARLIER]));
    text_append_listed(earlier, "; ",
                       field_in_words(arena, item, PART_VALUE, values_get(saved, item->id)));
    Date drawn;
    if (date_parse_iso(text_or(values_value(saved, item->keys[PART_RETEST_DATE]),
                               sheet_meaning(&before, "collected_date")),
                       &drawn))
        g_string_append_printf(earlier, " (drawn %s)", date_format_long(arena, drawn));
    values_put_text(revision->values, item->keys[PART_EARLIER], earlier->str);
}

static bool meaning_changes(const Revision *revision, const char *meaning)
{
    const Item *item = form_item_meaning(revision->sheet.form, meaning);
    return item && revision_changes(revision, item->id);
}

static void set_range(const Revision *revision, const Item *item, const StandingRange *range)
{
    values_put_text(revision->values, item->keys[PART_RANGE_LOW], range ? range->low : NULL);
    values_put_text(revision->values, item->keys[PART_RANGE_HIGH], range ? range->high : NULL);
    values_put_text(revision->values, item->keys[PART_RANGE_UNIT], range ? range->unit : NULL);
}

/* A result keeps its range for as long as nothing that chose the range changes. */
static void attach_range(const Revision *revision, const Item *item, bool setting_changed,
                         const GPtrArray **ranges)
{
    const Sheet *sheet = &revision->sheet;
    LabResult result;
    if (!setting_changed && !revision_changes(revision, item->id) &&
        !revision_changes(revision, item->keys[PART_TEST]) &&
        !revision_changes(revision, item->keys[PART_RETEST_DATE]))
        return;
    if (!lab_result_read(revision->arena, sheet, item, &result) || !result.is_numeric ||
        !result.test) {
        set_range(revision, item, NULL);
        return;
    }
    bool same_draw = !setting_changed && !revision_changes(revision, item->keys[PART_TEST]) &&
                     !revision_changes(revision, item->keys[PART_RETEST_DATE]);
    if (same_draw && (values_get(revision->values, item->keys[PART_RANGE_LOW]) ||
                      values_get(revision->values, item->keys[PART_RANGE_HIGH])))
        return;
    if (!*ranges)
        *ranges = store_ranges(revision->db, revision->arena, sheet->study->id,
                               sheet_laboratory(revision->arena, sheet));
    set_range(revision, item,
              standing_range_find(*ranges, result.code, sheet->participant, result.collected));
}

/* Whoever changes a result without being shown its judgement cannot see that it is out of date. */
static void drop_stale_judgement(const Revision *revision, const Item *item)
{
    const char *key = item->keys[PART_SIGNIFICANT];
    if (revision->submission && !g_hash_table_contains(revision->submission->typing, key) &&
        !revision->submission->carried &&
        (revision_changes(revision, item->id) || revision_changes(revision, item->keys[PART_UNIT])))
        values_remove(revision->values, key);
}

void revision_annotate_results(Revision *revision, bool participant_changed)
{
    if (revision->status == STATUS_DRAFT || !revision->sheet.form->has_results)
        return;
    bool setting_changed = participant_changed || !record_is_checked(revision->saved) ||
                           meaning_changes(revision, "collected_date") ||
                           meaning_changes(revision, "laboratory");
    const GPtrArray *ranges = NULL;
    const GPtrArray *items = sheet_items(revision->arena, &revision->sheet);
    EACH (const Item, item, items) {
        if (!item->keys[PART_SIGNIFICANT])
            continue;
        if (revision_is_retest(revision, item))
            keep_earlier_value(revision, item);
        drop_stale_judgement(revision, item);
        attach_range(revision, item, setting_changed, &ranges);
    }
}
