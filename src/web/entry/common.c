#include "web/entry/common.h"

#include "base/clock.h"
#include "base/text.h"
#include "capture/double_entry.h"
#include "store/edits.h"
#include "store/studies.h"
#include "web/url.h"

enum {
    MAX_ALERTS_SHOWN = 50
};

/* A page that was opened just before an amendment is still saved as what it showed. */
static const Study *version_of_typing(const Request *request)
{
    gint64 version = text_to_count(request_control(request, "definition"), 0);
    if (version < 1 || version >= request->study->version ||
        !store_study_is_recent(request->db, request->study->id, (int)version))
        return request->study;
    const Study *earlier = store_study_version(request->db, request->study->id, (int)version);
    return earlier ? earlier : request->study;
}

bool request_sheet(Request *request, Sheet *sheet)
{
    if (request->record)
        return store_record_sheet(request->db, request->participant, request->record, sheet);
    const Study *study = version_of_typing(request);
    if (!capture_has_place(study, request->participant, request->key)) {
        respond_problem(request, 404, "Not found", "The study has no such form at this visit.");
        return false;
    }
    *sheet = sheet_new(study, request->participant, request->key, NULL);
    return true;
}

bool request_is_blinded(const Request *request, const Sheet *sheet, const Record *record)
{
    bool types_for_the_site = request_may(request, MAY_ANSWER) && !request_may(request, MAY_SIGN);
    return types_for_the_site && awaits_second_entry(sheet->form, record) &&
           !has_typed_on(request->db, request->arena, sheet, request->actor.name);
}

bool request_unblinded_sheet(Request *request, Sheet *sheet)
{
    if (!request_sheet(request, sheet))
        return false;
    if (!request_is_blinded(request, sheet, request->record))
        return true;
    respond_redirect(request,
                     url_record(request, sheet->participant->code, sheet->key, "/second-entry"));
    return false;
}

const char *casebook_title(const Request *request)
{
    const char *name = participant_name(request->arena, request->participant->code);
    return participant_is_site(request->participant)
               ? name
               : arena_printf(request->arena, "Participant %s", name);
}

const char *entry_name(Arena *arena, const Form *form, int number)
{
    char *name =
        arena_printf(arena, "%s %d", form ? text_or(form->repeats, "entry") : "entry", number);
    *name = g_ascii_toupper(*name);
    return name;
}

const char *record_title(Arena *arena, const Study *study, RecordKey key)
{
    const Form *form = study_form(study, key.form);
    const char *title = form ? form->title : key.form;
    if (key.number > 1)
        title = arena_printf(arena, "%s (%s)", title, entry_name(arena, form, key.number));
    return text_given(key.visit)
               ? arena_printf(arena, "%s, %s", title, study_visit_name(arena, study, key.visit))
               : title;
}

void page_confirm_saved(const Page *page)
{
    static const Choice done[] = {
        CHOICE("1", "Saved."),
        CHOICE("enrolled", "The participant is enrolled."),
        CHOICE("draft", "The draft is saved. It has not been checked yet."),
        CHOICE("proposed",
               "Your change is proposed to the site. It takes effect when they accept it."),
        CHOICE("moved", "The form is moved here."),
        CHOICE("withdrawn", "The form is withdrawn."),
        {0},
    };
    int position = choice_position(done, request_query(page->request, "saved"), -1);
    if (position >= 0)
        page_confirm(page, done[position].label);
}

void view_status(View *view, const Record *record)
{
    view_set(view, "STATUS", record ? status_label(record->status) : "Not started");
    view_set(view, "STATUS_CODE", record ? status_code(record->status) : "none");
}

static const char *age_in_words(Arena *arena, const char *instant)
{
    g_autoptr(GDateTime) then = g_date_time_new_from_iso8601(instant_iso(arena, instant), NULL);
    gint64 days =
        then ? (g_get_real_time() / G_USEC_PER_SEC - g_date_time_to_unix(then)) / 86400 : 0;
    if (days < 1)
        return "under a day";
    return arena_printf(arena, "%" G_GINT64_FORMAT " day%s", days, days == 1 ? "" : "s");
}

void view_edit(const Request *request, View *view, const Edit *edit)
{
    Arena *arena = request->arena;
    const char *control =
        *edit->part ? arena_printf(arena, "%s.%s", edit->item, edit->part) : edit->item;
    view_set_number(view, "ID", edit->id);
    view_set(view, "SITE", edit->site);
    view_set(view, "PARTICIPANT", participant_name(arena, edit->participant));
    view_set(view, "CASEBOOK_URL", url_participant(request, edit->participant, ""));
    view_set(view, "RECORD", record_title(arena, request->study, edit->key));
    view_set(view, "VISIT", edit->key.visit);
    view_set(view, "FIELD_URL", url_control(request, edit->participant, edit->key, control));
    view_set(view, "TITLE", edit->title);
    view_set(view, "VALUE", text_or(edit->value, "(blank)"));
    view_set(view, "KIND", finding_kinds[edit->kind].label);
    view_set(view, "MESSAGE", edit->message);
    view_set(view, "EXPECTED", edit->expected);
    view_set(view, "ADVICE", edit_advice(edit));
    view_set(view, "AGE", age_in_words(arena, edit->opened_at));
    view_set_optional(view, "REASON", edit->reason);
    view_set_optional(view, "INITIALS", edit->initials);
    view_set_optional(view, "ASSIGNED", edit->assigned_to);
    view_set_optional(view, "STAGE", choice_label(edit_stages, edit->stage));
    view_set(view, "STANDING", edit_standing(edit));
    view_show(view, "IS_OPEN", edit->state == EDIT_OPEN);
    view_set(view, "CLOSED_BY", edit->closed_by);
    view_set(view, "CLOSED_AT", instant_readable(arena, edit->closed_at));
}

void view_open_alerts(const Page *page)
{
    const Request *request = page->request;
    if (request->participant && !request->participant->id)
        return;
    EditFilter filter = {.study = request->study->id,
                         .sites = request_sites(request),
                         .participant_id = request->participant ? request->participant->id : 0,
                         .unmasked = request_is_unmasked(request),
                         .state = "open",
                         .kind = finding_kinds[KIND_ALERT].code,
                         .limit = MAX_ALERTS_SHOWN + 1};
    const GPtrArray *alerts = store_edits(request->db, request->arena, &filter);
    if (!alerts->len)
        return;
    View *list = view_include(page->view, "ALERTS", "alerts.tpl");
    view_show(list, "MORE", alerts->len > MAX_ALERTS_SHOWN);
    EACH (const Edit, alert, alerts) {
        if (alert_index == MAX_ALERTS_SHOWN)
            break;
        View *view = view_add(list, "ALERT");
        view_edit(request, view, alert);
        view_show(view, "MAY_ACKNOWLEDGE",
                  actor_role(&request->actor, MAY_ACKNOWLEDGE_ALERTS, alert->study, alert->site));
    }
}

const char *site_label(Arena *arena, const Site *site)
{
    return strstr(site->name, site->id) ? site->name
                                        : arena_printf(arena, "%s %s", site->id, site->name);
}

void view_site_options(const Request *request, View *view, Permission permission,
                       const char *chosen)
{
    EACH (const Site, site, request->study->sites)
        if (actor_role(&request->actor, permission, request->study->id, site->id))
            view_option(view, "SITE", site->id, site_label(request->arena, site), chosen);
}

const GPtrArray *request_chosen_sites(const Request *request)
{
    const char *site = request_query(request, "site");
    if (!*site)
        return request_sites(request);
    GPtrArray *sites = arena_list(request->arena);
    if (actor_role(&request->actor, MAY_READ, request->study->id, site))
        g_ptr_array_add(sites, (char *)site);
    return sites;
}
