#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "capture/revision.h"
#include "crf/lab_result.h"
#include "store/edits.h"
#include "store/history.h"
#include "store/participants.h"
#include "store/records.h"

enum {
    MAX_PARTICIPANT_CODE = 64,
    MAX_TOKEN = 32
};

typedef struct {
    Arena *arena;
    const Actor *actor;
    const Submission *submission;
    Outcome *outcome;
} Save;

bool participant_code_check(const char *code, GError **error)
{
    if (!text_given(code))
        return fail(error, ERROR_INVALID, "Enter the participant's ID.");
    if (!text_is_code(code, "-_.", MAX_PARTICIPANT_CODE))
        return fail(error, ERROR_INVALID,
                    "An ID is at most %d letters, digits and the signs - _ . and starts with a "
                    "letter or digit.",
                    MAX_PARTICIPANT_CODE);
    return !text_equal(code, "new") || fail(error, ERROR_INVALID, "The ID “new” is reserved.");
}

static const char *sheet_accession(Arena *arena, const Sheet *sheet)
{
    return arena_adopt(arena, g_utf8_strup(sheet_meaning(sheet, "accession"), -1), g_free);
}

/* The participant who had the number first is not questioned when another is given it. */
static bool accession_is_taken(const Revision *revision)
{
    const Item *item = form_item_meaning(revision->sheet.form, "accession");
    if (!item || !*values_value(revision->values, item->id))
        return false;
    bool in_doubt = revision_changes(revision, item->id) || revision->saved->status == STATUS_DRAFT;
    EACH (const Edit, edit, revision->standing)
        in_doubt = in_doubt || text_equal(edit->item, item->id);
    return in_doubt && store_accession_taken(revision->db, revision->sheet.participant,
                                             sheet_accession(revision->arena, &revision->sheet));
}

static Values *without_decisions(Arena *arena, const Form *form, const Values *values)
{
    Values *data = values_new(arena);
    EACH (const Field, field, values->fields)
        if (part_kinds[form_control(form, field->key)->part].origin != ORIGIN_DECISION)
            values_put(data, field);
    return data;
}

static Values *typed_values(const Revision *revision, Typing *typing)
{
    const Submission *submission = revision->submission;
    const Sheet *sheet = &revision->sheet;
    /* Acknowledging an alert leaves a draft as it is, its decisions too. */
    if (submission && submission->acknowledge && revision->saved)
        return revision->saved->values;
    return (submission && submission->mode == SAVE_IMPORTED ? typing_apply_import : typing_apply)(
        revision->arena, sheet->study, sheet->form, revision_saved_values(revision), typing);
}

/* Works out the whole revision without writing. Its sheet keeps the decisions, for the page. */
static void prepare(Revision *revision, Typing *typing, bool participant_changed)
{
    Arena *arena = revision->arena;
    Sheet *sheet = &revision->sheet;
    revision->values = typed_values(revision, typing);
    sheet->values = revision->values;
    revision->standing = store_standing_edits(revision->db, arena, revision->saved);
    revision->value_changes = arena_string(arena);
    sheet->accession_taken = accession_is_taken(revision);
    revision_annotate_results(revision, participant_changed);
    revision_settle_edits(revision);
    if (!revision->is_draft)
        revision->values = without_decisions(arena, sheet->form, revision->values);
    revision_list_changes(revision);
}

static Status new_status(const Revision *revision)
{
    if (revision->is_draft)
        return STATUS_DRAFT;
    return revision->open_edits ? STATUS_PENDING_EDITS : STATUS_COMPLETE;
}

static bool changes_anything(const Revision *revision)
{
    return !revision->saved || revision->value_changes->len || revision->touched->len ||
           revision->saved->status != new_status(revision);
}

static int count_unjudged(const Revision *revision)
{
    int count = 0;
    const GPtrArray *results = lab_results(revision->arena, &revision->sheet);
    EACH (const LabResult, result, results)
        count += lab_result_needs_judgement(result);
    return revision->is_draft ? 0 : count;
}

static void write_history(const Revision *revision, const Record *record, const char *action)
{
    const Participant *participant = revision->sheet.participant;
    GString *changes = g_string_append(revision->value_changes, revision->edit_changes->str);
    const char *old_status = revision->saved ? status_code(revision->saved->status) : "";
    if (!text_equal(old_status, status_code(record->status)))
        g_string_append(changes, change_of_text(revision->arena, "status", "", old_status,
                                                status_code(record->status)));
    HistoryEntry entry = {
        .chain = participant_chain(revision->arena, participant,
                                   revision->sheet.form == revision->sheet.study->lab_results),
        .time = revision->time,
        .user = revision->actor->name,
        .role = revision->role,
        .action = action,
        .study = participant->study,
        .site = participant->site,
        .participant = participant->code,
        .key = record->key,
        .definition = record->definition,
        .version = record->version,
        .status = status_code(record->status),
        .reason = revision->submission ? revision->submission->reason : NULL,
        .changes = changes->str};
    store_history_append(revision->db, revision->arena, &entry);
}

static const Record *write_revision(const Revision *revision, const char *action)
{
    const char *token = revision->submission ? revision->submission->token : NULL;
    Record *record = ARENA_NEW(revision->arena, Record);
    *record = (Record){.participant_id = revision->sheet.participant->id,
                       .key = revision->sheet.key,
                       .definition = revision->sheet.study->version,
                       .version = revision->saved ? revision->saved->version + 1 : 1,
                       .status = new_status(revision),
                       .values = revision->values,
                       .open_edits = revision->open_edits,
                       .standing_edits = revision->standing_edits,
                       .unjudged = count_unjudged(revision),
                       .accession = sheet_accession(revision->arena, &revision->sheet),
                       .submission = text_is_code(token, "", MAX_TOKEN) ? token : "",
                       .saved_at = revision->time,
                       .saved_by = revision->actor->name};
    store_record_save(revision->db, revision->arena, record);
    EACH (Edit, edit, revision->touched) {
        edit->participant_id = record->participant_id;
        store_edit_save(revision->db, edit);
    }
    write_history(revision, record, action);
    return record;
}

/* Copies the enrolment's facts to the participant. True if any changed. */
static bool update_facts(const Revision *revision, Participant *participant)
{
    bool changed = false;
    if (revision->sheet.form != revision->sheet.study->enrolment)
        return changed;
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        const char *value = sheet_meaning(&revision->sheet, fact_names[fact]);
        changed = changed || !text_equal(participant->facts[fact], value);
        participant->facts[fact] = value;
    }
    return changed;
}

static bool any_form_reads(const Study *study, const char *form_id)
{
    EACH (const Form, form, study->forms)
        if (text_listed(form->reads, form_id))
            return true;
    return false;
}

/* Checks the participant's other forms again, so that their edits follow this change. */
static void check_dependents(const Revision *cause, const Participant *before, bool facts_changed)
{
    const Participant *participant = cause->sheet.participant;
    const char *form_id = cause->sheet.key.form;
    if (!facts_changed && !any_form_reads(cause->sheet.study, form_id) &&
        !any_form_reads(cause->submission->study, form_id))
        return;
    bool ranges_may_differ =
        !text_equal(before->facts[FACT_SEX], participant->facts[FACT_SEX]) ||
        !text_equal(before->facts[FACT_BIRTH_DATE], participant->facts[FACT_BIRTH_DATE]);
    const GPtrArray *records = store_records(cause->db, cause->arena, participant);
    EACH (const Record, record, records) {
        Revision revision = {cause->db,   cause->arena, cause->actor,
                             cause->role, cause->time,  .saved = record};
        if (record->status == STATUS_DRAFT || record_key_equal(record->key, cause->sheet.key) ||
            !store_record_sheet(cause->db, participant, record, &revision.sheet) ||
            !(facts_changed || text_listed(revision.sheet.form->reads, form_id)))
            continue;
        revision.sheet.records = records;
        prepare(&revision, arena_map(cause->arena), ranges_may_differ);
        if (changes_anything(&revision))
            write_revision(&revision, "recheck");
    }
}

static const Record *commit(const Revision *revision, Participant *participant)
{
    const Submission *submission = revision->submission;
    Participant before = *participant;
    bool facts_changed = update_facts(revision, participant);
    const char *action = revision->is_draft ? "draft" : "save";
    if (submission->enrol_at) {
        store_participant_add(revision->db, participant);
        return write_revision(revision, text_or(submission->action, "enrol"));
    }
    if (!participant->id)
        store_participant_add(revision->db, participant);
    else if (facts_changed)
        store_participant_update(revision->db, participant);
    const Record *record = write_revision(revision, text_or(submission->action, action));
    if (!revision->is_draft)
        check_dependents(revision, &before, facts_changed);
    return record;
}

static Participant *new_participant(const Save *save, GError **error)
{
    const Submission *submission = save->submission;
    if (!participant_code_check(submission->participant, error))
        return NULL;
    if (!study_site(submission->study, submission->enrol_at)) {
        error_set(error, ERROR_INVALID, "The study has no site “%s”.", submission->enrol_at);
        return NULL;
    }
    Participant *participant = ARENA_NEW(save->arena, Participant);
    *participant = (Participant){.study = submission->study->id,
                                 .code = submission->participant,
                                 .site = submission->enrol_at};
    return participant;
}

bool capture_has_place(const Study *study, const Participant *participant, RecordKey key)
{
    const Form *form = study_form(study, key.form);
    return form && (form->of_site_too || !participant_is_site(participant)) &&
           study_offers(study, form, key.visit) && key.number >= 1 &&
           key.number <= (form->repeats ? MAX_RECORD_NUMBER : 1);
}

static bool open_sheet(Revision *revision, const Participant *participant, GError **error)
{
    const Study *study = revision->submission->study;
    RecordKey key = revision->submission->key;
    if (revision->saved && !revision->submission->upgrade)
        return store_record_sheet(revision->db, participant, revision->saved, &revision->sheet);
    if (!capture_has_place(study, participant, key) ||
        (revision->submission->enrol_at && !text_equal(key.form, study->enrolment->id)))
        return fail(error, ERROR_NOT_FOUND, "The study has no such form at this visit.");
    for (guint i = 0; revision->saved && i < revision->saved->values->fields->len; i++) {
        const Field *field = revision->saved->values->fields->pdata[i];
        if (!form_control(study_form(study, key.form), field->key))
            return fail(error, ERROR_INVALID, "The form %s no longer has %s.", key.form,
                        field->key);
    }
    revision->sheet = sheet_new(study, participant, key, NULL);
    return true;
}

static OutcomeKind judge(const Revision *revision, const Participant *participant)
{
    const Submission *submission = revision->submission;
    const Record *saved = revision->saved;
    bool refused = revision->blocked || revision->reason_complaint;
    bool unchanged = !refused && !changes_anything(revision);
    if (submission->enrol_at && participant->id)
        return unchanged && saved && text_given(submission->token) &&
                       text_equal(saved->submission, submission->token) &&
                       text_equal(participant->site, submission->enrol_at)
                   ? OUTCOME_UNCHANGED
                   : OUTCOME_DUPLICATE;
    if (unchanged)
        return OUTCOME_UNCHANGED;
    if (submission->base_version != ANY_VERSION &&
        submission->base_version != (saved ? saved->version : 0))
        return OUTCOME_CONFLICT;
    return refused ? OUTCOME_FINDINGS : OUTCOME_SAVED;
}

/* A lab table asks the site for the significance. Elsewhere the investigator alone gives it. */
static bool may_judge_as_typed(const Revision *revision, GError **error)
{
    const Participant *participant = revision->sheet.participant;
    EACH (const Field, field, revision->values->fields) {
        const Control *control = form_control(revision->sheet.form, field->key);
        if (control->part == PART_SIGNIFICANT && !control->item->in_table &&
            revision_changes(revision, field->key))
            return actor_require(revision->actor, MAY_JUDGE_SIGNIFICANCE, participant->study,
                                 participant->site, error);
    }
    return true;
}

static bool save_locked(Db *db, void *data, GError **error)
{
    const Save *save = data;
    Arena *arena = save->arena;
    const Submission *submission = save->submission;
    const char *study = submission->study->id;
    /* A long import must not hold up typing for its participants. So imported results take no lock
     * and have a chain of their own; two writers of them meet at the record's version. */
    bool imported = text_equal(submission->key.form, submission->study->lab_results->id);
    Participant *participant = (imported ? store_participant : store_participant_lock)(
        db, arena, study, submission->participant);
    if (!participant && !submission->enrol_at)
        participant = site_as_participant(arena, submission->study, submission->participant);
    if (!participant && !submission->enrol_at)
        return fail(error, ERROR_NOT_FOUND, "The study has no such participant.");
    participant = participant ? participant : new_participant(save, error);
    if (!participant)
        return false;
    Permission needed =
        form_permission(submission->study, submission->key.form,
                        submission->acknowledge ? MAY_ACKNOWLEDGE_ALERTS : MAY_ENTER);
    const char *site = submission->enrol_at ? submission->enrol_at : participant->site;
    Revision revision = {db,
                         arena,
                         save->actor,
                         actor_require(save->actor, needed, study, site, error),
                         clock_now(arena),
                         .submission = submission};
    revision.saved = participant->id ? store_record(db, arena, participant, submission->key) : NULL;
    if (!revision.role || !open_sheet(&revision, participant, error))
        return false;
    revision.is_draft = submission->mode == SAVE_DRAFT && !submission->enrol_at &&
                        (!revision.saved || revision.saved->status == STATUS_DRAFT);
    if (revision.sheet.form->reads->len)
        revision.sheet.records = store_records(db, arena, participant);
    prepare(&revision, submission->typing, false);
    if (!may_judge_as_typed(&revision, error))
        return false;

    Outcome *outcome = save->outcome;
    *outcome = (Outcome){judge(&revision, participant),
                         participant,
                         revision.saved,
                         revision.sheet,
                         revision.verdicts,
                         revision.reason_complaint};
    if (outcome->kind == OUTCOME_SAVED)
        outcome->record = commit(&revision, participant);
    /* That participant may be another site's, so nothing of theirs goes back. */
    if (outcome->kind == OUTCOME_DUPLICATE)
        *outcome = (Outcome){.kind = OUTCOME_DUPLICATE};
    return true;
}

bool capture_save(Db *db, Arena *arena, const Actor *actor, const Submission *submission,
                  Outcome *outcome, GError **error)
{
    return db_transaction(db, save_locked, &(Save){arena, actor, submission, outcome}, error);
}
