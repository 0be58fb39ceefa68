/* Matches a sheet's findings with its saved edits and the user's decisions. */
#include "base/keys.h"
#include "base/text.h"
#include "capture/revision.h"
#include "store/edits.h"
#include "store/history.h"

enum {
    MAX_INITIALS = 10
};

static const char *decision(const Revision *revision, const Finding *finding, Part part)
{
    return values_value(revision->values, finding->item->keys[part]);
}

static const char *change_reason(const Revision *revision)
{
    return revision->submission ? revision->submission->reason : NULL;
}

static void touch(Revision *revision, Edit *edit, EditState state, const char *action)
{
    edit->state = state;
    if (state != EDIT_OPEN) {
        edit->closed_at = revision->time;
        edit->closed_by = revision->actor->name;
    }
    g_ptr_array_add(revision->touched, edit);
    const char *detail = arena_printf(revision->arena, "%s: %s", edit->check, edit->message);
    if (state == EDIT_OVERRIDDEN && text_given(edit->initials))
        detail = arena_printf(revision->arena, "%s (initials %s)", detail, edit->initials);
    change_append(revision->edit_changes,
                  &(Change){.action = action,
                            .key = edit->item,
                            .field = values_get(revision->values, edit->item),
                            .reason = edit->reason,
                            .detail = detail});
}

static Edit *new_edit(const Revision *revision, const Finding *finding, const char *basis)
{
    Arena *arena = revision->arena;
    const Item *item = finding->item;
    const Participant *participant = revision->sheet.participant;
    const char *test = values_value(revision->values, item->keys[PART_TEST]);
    Edit *edit = ARENA_NEW(arena, Edit);
    *edit = (Edit){
        .study = participant->study,
        .site = participant->site,
        .participant = participant->code,
        .key = revision->sheet.key,
        .item = item->id,
        .part = part_kinds[finding->part].name,
        .check = finding->check,
        .kind = finding->kind,
        .overridable = finding->overridable,
        .title = *test ? arena_printf(arena, "%s (%s)", test, item->label)
                       : control_title(arena, item, PART_VALUE),
        .value = field_in_words(arena, item, PART_VALUE, values_get(revision->values, item->id)),
        .message = finding->message,
        .expected = finding->expected,
        .basis = basis,
        .opened_at = revision->time,
        .opened_by = revision->actor->name};
    return edit;
}

static void complain(Verdict *verdict, Part part, const char *complaint)
{
    verdict->blocks = true;
    verdict->complaint = complaint;
    verdict->complaint_part = part;
}

static void set_override(Revision *revision, Verdict *verdict, Edit *edit)
{
    const char *reason = decision(revision, verdict->finding, PART_REASON);
    const char *initials = decision(revision, verdict->finding, PART_INITIALS);
    if (!*reason)
        complain(verdict, PART_REASON,
                 *initials ? "An override needs a reason."
                           : "An override needs a reason and your initials.");
    else if (!*initials)
        complain(verdict, PART_INITIALS, "An override needs your initials.");
    else if (g_utf8_strlen(initials, -1) > MAX_INITIALS)
        complain(verdict, PART_INITIALS, "Initials have at most 10 characters.");
    if (verdict->blocks)
        return;
    edit->reason = reason;
    edit->initials = arena_adopt(revision->arena, g_utf8_strup(initials, -1), g_free);
    touch(revision, edit, EDIT_OVERRIDDEN, "override");
}

static void settle_alert(Revision *revision, Edit *edit)
{
    if (!edit->id) {
        touch(revision, edit, EDIT_OPEN, "alert");
    } else if (edit->state == EDIT_OPEN && revision->submission &&
               revision->submission->acknowledge == edit->id) {
        edit->reason = change_reason(revision);
        touch(revision, edit, EDIT_OVERRIDDEN, "alert-acknowledged");
    }
}

static void settle_finding(Revision *revision, Verdict *verdict, Edit *edit)
{
    const Finding *finding = verdict->finding;
    const Submission *submission = revision->submission;
    const char *action = finding->overridable ? decision(revision, finding, PART_ACTION) : "";
    const char *reason = finding->overridable ? decision(revision, finding, PART_REASON) : "";
    /* When a change elsewhere brings a finding about, nobody is there to be asked. */
    bool deferred = !submission || (finding->overridable && submission->mode == SAVE_IMPORTED);
    if (edit->state == EDIT_OVERRIDDEN)
        return;
    if (text_equal(action, "override")) {
        set_override(revision, verdict, edit);
    } else if (*reason && !*action) {
        complain(verdict, PART_ACTION, "You gave a reason. Choose Set Override, or clear it.");
    } else if (!edit->id && (deferred || text_equal(action, "ignore"))) {
        edit->reason = reason;
        touch(revision, edit, EDIT_OPEN, "edit-opened");
    } else {
        verdict->blocks = !edit->id;
    }
}

static Edit *take_standing(GPtrArray *unmatched, const Finding *finding, const char *basis)
{
    EACH (Edit, edit, unmatched)
        if (text_equal(edit->item, finding->item->id) && text_equal(edit->check, finding->check) &&
            text_equal(edit->basis, basis))
            return g_ptr_array_remove_index(unmatched, edit_index);
    return NULL;
}

static Edit *copy_edit(Arena *arena, const Edit *edit)
{
    Edit *copy = ARENA_NEW(arena, Edit);
    *copy = *edit;
    return copy;
}

static void close_edit(Revision *revision, Edit *edit)
{
    const char *action = edit->state == EDIT_OPEN ? "edit-resolved" : "override-ended";
    edit->reason = change_reason(revision);
    touch(revision, edit, EDIT_RESOLVED, edit->kind == KIND_ALERT ? "alert-ended" : action);
}

void revision_settle_edits(Revision *revision)
{
    Arena *arena = revision->arena;
    revision->verdicts = arena_list(arena);
    revision->touched = arena_list(arena);
    revision->edit_changes = arena_string(arena);
    GPtrArray *unmatched = arena_list(arena);
    g_ptr_array_extend(unmatched, revision->standing, NULL, NULL);
    const GPtrArray *findings = check_sheet(arena, &revision->sheet);
    EACH (const Finding, finding, findings) {
        /* A draft is not checked, but a danger to the participant cannot wait for it. */
        if (revision->is_draft && finding->kind != KIND_ALERT)
            continue;
        const char *basis = plain_digest(arena, finding->basis);
        Verdict *verdict = ARENA_NEW(arena, Verdict);
        *verdict = (Verdict){.finding = finding, .edit = take_standing(unmatched, finding, basis)};
        Edit *edit =
            verdict->edit ? copy_edit(arena, verdict->edit) : new_edit(revision, finding, basis);
        if (finding->kind == KIND_ALERT)
            settle_alert(revision, edit);
        else
            settle_finding(revision, verdict, edit);
        g_ptr_array_add(revision->verdicts, verdict);
        revision->blocked = revision->blocked || verdict->blocks;
        revision->standing_edits++;
        revision->open_edits += edit->state == EDIT_OPEN && finding->kind != KIND_ALERT;
    }
    EACH (const Edit, edit, unmatched)
        close_edit(revision, copy_edit(arena, edit));
}

GPtrArray *capture_preview(Arena *arena, const Submission *submission, const Sheet *sheet)
{
    Actor nobody = {0};
    Revision revision = {.arena = arena,
                         .actor = &nobody,
                         .submission = submission,
                         .sheet = *sheet,
                         .values = (Values *)sheet->values,
                         .standing = arena_list(arena)};
    revision_settle_edits(&revision);
    return revision.verdicts;
}

GPtrArray *capture_standing_verdicts(Db *db, Arena *arena, const Form *form, const Record *record)
{
    GPtrArray *verdicts = arena_list(arena);
    const GPtrArray *edits = store_standing_edits(db, arena, record);
    EACH (const Edit, edit, edits) {
        Verdict *verdict = ARENA_NEW(arena, Verdict);
        *verdict = (Verdict){.finding = edit_finding(arena, form, edit), .edit = edit};
        if (verdict->finding)
            g_ptr_array_add(verdicts, verdict);
    }
    return verdicts;
}
