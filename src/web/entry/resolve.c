/* One edit, resolved at the top of the queue. */
#include "base/text.h"
#include "web/entry/common.h"
#include "web/entry/form_page.h"
#include "web/entry/pages.h"
#include "web/entry/queue.h"
#include "web/entry/sheet_view.h"
#include "web/url.h"

typedef struct {
    const Edit *edit;
    const Finding *finding;
    const Record *record;
    Sheet sheet;
} Task;

static bool find_task(Request *request, Task *task)
{
    const char *study = request->study->id;
    const Edit *edit =
        store_edit(request->db, request->arena, study, text_to_count(request->arguments[0], 0));
    Place place = {0};
    if (edit &&
        actor_role(&request->actor, form_permission(request->study, edit->key.form, MAY_READ),
                   study, edit->site))
        place = store_place(request->db, request->arena, study, edit->participant, edit->key);
    *task = (Task){.edit = edit, .record = place.record};
    if (edit && place.record &&
        store_record_sheet(request->db, place.participant, place.record, &task->sheet))
        task->finding = edit_finding(request->arena, task->sheet.form, edit);
    if (!task->finding)
        respond_not_found(request);
    return task->finding != NULL;
}

/* The oldest open edit after this one, else the oldest of all, else the queue itself. */
static const char *next_url(const Request *request, const Edit *edit, const char *saved)
{
    EditFilter filter = queue_filter(request);
    filter.state = "open";
    filter.after = edit->id;
    filter.before = 0;
    filter.limit = 1;
    const GPtrArray *next = store_edits(request->db, request->arena, &filter);
    filter.after = 0;
    next = next->len ? next : store_edits(request->db, request->arena, &filter);
    gint64 id = next->len && edit->kind != KIND_ALERT ? ((const Edit *)next->pdata[0])->id : 0;
    return queue_url(request, id == edit->id ? 0 : id, "saved", saved);
}

static void send_task(Request *request, const Task *task, const Outcome *outcome)
{
    const Edit *edit = task->edit;
    bool alert = edit->kind == KIND_ALERT;
    bool allowed = actor_role(&request->actor, alert ? MAY_ACKNOWLEDGE_ALERTS : MAY_ENTER,
                              edit->study, edit->site);
    Page page = queue_page(request, edit);
    View *panel = view_include(page.view, "PANEL", "resolve.tpl");
    view_edit(request, panel, edit);
    view_set(panel, "URL", queue_url(request, edit->id, NULL, NULL));
    view_set(panel, "NEXT_URL", next_url(request, edit, NULL));
    view_set(panel, "CHANGE_REASON", request_control(request, "change_reason"));
    view_show(panel, "CLOSED", edit->state != EDIT_OPEN);
    SheetView sheet_view = {
        .page = &page,
        .sheet = outcome ? &outcome->sheet : &task->sheet,
        .verdicts = outcome ? outcome->verdicts
                            : capture_standing_verdicts(request->db, request->arena,
                                                        task->sheet.form, task->record),
        .record_url = url_record(request, edit->participant, edit->key, ""),
        .focus = outcome ? NULL : task->finding->item->keys[task->finding->part],
        .only = task->finding->item,
        .checked = outcome != NULL,
        .editable = true};
    if (allowed && (edit->state == EDIT_OPEN || outcome || request->held)) {
        view_show(panel, alert ? "ACKNOWLEDGE" : "RESOLVE", true);
        sheet_view_hidden(&sheet_view, panel,
                          outcome || request->held
                              ? submission_from_request(request, &task->sheet).base_version
                              : task->record->version);
        if (!alert)
            sheet_view_fill(&sheet_view, panel);
    }
    if (outcome && outcome->reason_complaint) {
        view_set_optional(panel, "COMPLAINT", outcome->reason_complaint);
        page_error(&page, "change_reason", outcome->reason_complaint);
    } else if (outcome && outcome->kind == OUTCOME_UNCHANGED) {
        page_error(&page, task->finding->item->keys[task->finding->part],
                   "Nothing was changed. Enter the value, or choose Set Override.");
    }
    page_send(&page, outcome ? 422 : 200);
}

void show_edit(Request *request)
{
    Task task;
    if (!find_task(request, &task))
        return;
    if (request->held)
        task.sheet.values = typing_apply(request->arena, task.sheet.study, task.sheet.form,
                                         task.sheet.values, request->held);
    send_task(request, &task, NULL);
}

void post_edit(Request *request)
{
    Task task;
    if (!find_task(request, &task))
        return;
    Submission submission = submission_from_request(request, &task.sheet);
    /* An alert can stand on a draft, which acknowledging leaves a draft. */
    submission.mode = SAVE_DRAFT;
    if (task.edit->kind == KIND_ALERT) {
        submission.acknowledge = task.edit->id;
        submission.typing = arena_map(request->arena);
        submission.base_version = ANY_VERSION;
    }
    g_autoptr(GError) error = NULL;
    Outcome outcome;
    if (!capture_save(request->db, request->arena, &request->actor, &submission, &outcome,
                      &error)) {
        respond_error(request, error);
    } else if (outcome.kind == OUTCOME_CONFLICT) {
        request->participant = task.sheet.participant;
        form_page_send_conflict(request, &submission, &outcome);
    } else if (outcome.kind == OUTCOME_SAVED ||
               (outcome.kind == OUTCOME_UNCHANGED &&
                (task.edit->state != EDIT_OPEN ||
                 submission.base_version != outcome.record->version))) {
        respond_redirect(request, next_url(request, task.edit, "1"));
    } else {
        send_task(request, &task, &outcome);
    }
}
