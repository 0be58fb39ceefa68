#include "capture/merge.h"

#include "store/history.h"

/* Rows that both added have the same numbers but are different rows: mine move past theirs. */
static Typing *renumber_added_rows(Arena *arena, const Form *form, Typing *typing, int base_rows,
                                   int their_rows)
{
    if (their_rows <= base_rows)
        return typing;
    Typing *moved = arena_map(arena);
    GHashTableIter entries;
    void *name = NULL;
    void *text = NULL;
    g_hash_table_iter_init(&entries, typing);
    while (g_hash_table_iter_next(&entries, &name, &text)) {
        const Control *control = form_control(form, name);
        int row = control ? control->item->free_row : 0;
        const Item *target =
            row > base_rows
                ? form_item(form, arena_printf(arena, "row%d", row + their_rows - base_rows))
                : NULL;
        g_hash_table_insert(moved, control && target ? (char *)target->keys[control->part] : name,
                            text);
    }
    return moved;
}

Merge capture_merge(Db *db, Arena *arena, const Sheet *sheet, int base_version, Typing *typing)
{
    const Form *form = sheet->form;
    const Values *base = store_values_at(db, arena, sheet->participant, sheet->key, base_version);
    typing = renumber_added_rows(arena, form, typing, form_last_free_row(form, base),
                                 form_last_free_row(form, sheet->values));
    const Values *mine = typing_apply(arena, sheet->study, form, base, typing);
    Merge merge = {values_new(arena), arena_list(arena)};
    EACH (const Item, item, form->items)
        for (Part part = 0; part < PART_COUNT; part++) {
            const char *key = item->keys[part];
            Difference found = {item,
                                part,
                                values_get(base, key),
                                values_get(sheet->values, key),
                                values_get(mine, key),
                                false};
            bool changed_by_me = !field_same(found.base, found.mine);
            const Field *kept = changed_by_me ? found.mine : found.theirs;
            /* My decision was about the value that I saw. */
            if (part_kinds[part].origin == ORIGIN_DECISION &&
                !field_same(values_get(merge.values, item->id), values_get(mine, item->id)))
                kept = NULL;
            if (kept)
                values_put(merge.values, kept);
            if (field_same(found.base, found.theirs) || part_kinds[part].origin > ORIGIN_NOTE)
                continue;
            found.clashes = changed_by_me && !field_same(found.mine, found.theirs);
            Difference *difference = ARENA_NEW(arena, Difference);
            *difference = found;
            g_ptr_array_add(merge.differences, difference);
        }
    return merge;
}
