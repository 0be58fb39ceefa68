/* The history of a participant, of one form, or of one item. */
#include "store/history.h"
#include "base/clock.h"
#include "base/text.h"
#include "crf/typing.h"
#include "store/studies.h"
#include "web/entry/action_words.h"
#include "web/entry/common.h"
#include "web/entry/pages.h"
#include "web/url.h"

enum {
    PAGE_SIZE = 30
};

static const char *old_in_words(const Control *control, const Change *change)
{
    return choice_label(control_choices(control->item, control->part), change->old);
}

static void add_change(const Request *request, View *parent, const HistoryEntry *entry,
                       const Control *control, const Change *change)
{
    Arena *arena = request->arena;
    View *view = view_add(parent, "CHANGE");
    const char *detail = strstr(change->detail, ": ");
    view_set(view, "ACTION", action_in_words(change->action));
    view_set_optional(view, "DETAIL", detail ? detail + 2 : change->detail);
    view_set(view, "OWN_REASON", change->reason);
    if (!control) {
        bool status = text_equal(change->action, "status");
        const char *text = field_text(change->field);

        view_set(view, "OLD",
                 status && *change->old ? status_label(status_from_code(change->old))
                                        : change->old);
        view_set(view, "NEW", status ? status_label(status_from_code(text)) : text);
        return;
    }
    View *link = view_add(view, "LINK");
    view_set(link, "TITLE", control_title(arena, control->item, control->part));
    view_set(link, "URL",
             url_record(request, entry->participant, entry->key,
                        arena_printf(arena, "/history/%s", control->item->id)));
    view_set(view, "OLD", old_in_words(control, change));
    view_set(view, "NEW",
             control->item->type == TYPE_DATE || change_alters_mark(change)
                 ? field_text(change->field)
                 : field_in_words(arena, control->item, control->part, change->field));
    if (change->field && change_alters_value(change) &&
        !text_equal_folded(change->field->typed, field_text(change->field)))
        view_set_optional(view, "TYPED", change->field->typed);
}

/* False if nothing in it is about the item. */
static bool add_entry(const Page *page, const HistoryEntry *entry, const char *item)
{
    const Request *request = page->request;
    Arena *arena = request->arena;
    const Study *study = entry->definition
                             ? store_study_version(request->db, entry->study, entry->definition)
                             : NULL;
    const Form *form = study ? study_form(study, entry->key.form) : NULL;
    View *view = item ? NULL : view_add(page->view, "ENTRY");
    const GPtrArray *changes = history_changes(arena, entry);
    EACH (const Change, change, changes) {
        const char *slash = strchr(change->key, '/');
        const Control *control = form ? form_control(form, slash ? slash + 1 : change->key) : NULL;
        if (item && !(control && text_equal(control->item->id, item)))
            continue;
        view = view ? view : view_add(page->view, "ENTRY");
        add_change(request, view, entry, control, change);
    }
    if (!view)
        return false;
    view_show(view, "HAS_CHANGES", changes->len);
    view_set(view, "TIME", instant_readable(arena, entry->time));
    view_set(view, "USER", entry->user);
    view_set(view, "ROLE", entry->role);
    view_set(view, "ENTRY_ACTION", action_in_words(entry->action));
    view_set_optional(view, "REASON", entry->reason);
    if (form && !request->key.form) {
        View *link = view_add(view, "RECORD");
        view_set(link, "TITLE", record_title(arena, study, entry->key));
        view_set(link, "URL", url_record(request, entry->participant, entry->key, ""));
    }
    return true;
}

static void add_entries(const Page *page, const char *item)
{
    Request *request = page->request;
    HistoryFilter filter = {.participant = request->participant,
                            .unmasked = request_is_unmasked(request),
                            .key = request->key.form ? &request->key : NULL};
    const GPtrArray *entries = store_history(request->db, request->arena, &filter);
    gint64 left = text_to_count(request_query(request, "before"), entries->len);
    int shown = 0;
    for (left = MIN(left, entries->len); left > 0 && shown < PAGE_SIZE; left--)
        shown += add_entry(page, entries->pdata[left - 1], item);
    view_show(page->view, "NONE", !shown);
    if (left > 0)
        view_paging(page->view, NULL,
                    arena_printf(request->arena, "?before=%" G_GINT64_FORMAT, left));
}

static void show_record_history(Request *request)
{
    Arena *arena = request->arena;
    Sheet sheet;
    if (!request_unblinded_sheet(request, &sheet))
        return;
    const Item *item = form_item(sheet.form, request->arguments[0]);
    if (request->arguments[0] && !item) {
        respond_not_found(request);
        return;
    }
    const char *code = request->participant->code;
    const char *title = record_title(arena, sheet.study, sheet.key);
    Page page = page_new(
        request, "history.tpl",
        arena_printf(arena, "History: %s", item ? control_title(arena, item, PART_VALUE) : title));
    page_trail(&page, title, url_record(request, code, sheet.key, ""));
    if (item)
        page_trail(&page, "History", url_record(request, code, sheet.key, "/history"));
    view_identity(&page, &sheet);
    add_entries(&page, item ? item->id : NULL);
    page_send(&page, 200);
}

void show_history(Request *request)
{
    if (request->key.form) {
        show_record_history(request);
        return;
    }
    Page page = page_new(request, "history.tpl", casebook_title(request));
    add_entries(&page, NULL);
    page_send(&page, 200);
}
