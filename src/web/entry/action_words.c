#include "web/entry/action_words.h"

#include "crf/form.h"

static const Choice actions[] = {
    CHOICE("enrol", "Enrolled"),
    CHOICE("save", "Saved"),
    CHOICE("draft", "Saved as a draft"),
    CHOICE("import", "Imported"),
    CHOICE("recheck", "Checked again after a change elsewhere"),
    CHOICE("review", "Reviewed"),
    CHOICE("withdraw", "Withdrawn"),
    CHOICE("move-away", "Moved away"),
    CHOICE("move-here", "Moved here"),
    CHOICE("enter", "Entered"),
    CHOICE("change", "Changed"),
    CHOICE("retest", "Retested"),
    CHOICE("clear", "Cleared"),
    CHOICE("status", "Status"),
    CHOICE("edit-opened", "Pending edit opened"),
    CHOICE("edit-resolved", "Pending edit resolved"),
    CHOICE("edit-withdrawn", "Withdrawn with its form"),
    CHOICE("edit-assigned", "Assigned"),
    CHOICE("override", "Override set"),
    CHOICE("override-ended", "Override ended"),
    CHOICE("override-accepted", "Override accepted"),
    CHOICE("override-returned", "Override sent back"),
    CHOICE("alert", "Alert raised"),
    CHOICE("alert-acknowledged", "Alert acknowledged"),
    CHOICE("alert-ended", "Alert ended"),
    CHOICE("query-raised", "Query raised"),
    CHOICE("query-answered", "Query answered"),
    CHOICE("query-closed", "Query closed"),
    CHOICE("query-reopened", "Query reopened"),
    CHOICE("proposal-made", "Change proposed"),
    CHOICE("proposal-accepted", "Proposal accepted"),
    CHOICE("proposal-declined", "Proposal declined"),
    CHOICE("verify", "Verified"),
    CHOICE("verification-undone", "Verification undone"),
    CHOICE("sign", "Signed"),
    CHOICE("signature-voided", "Signature voided"),
    CHOICE("lock", "Locked"),
    CHOICE("unlock", "Unlocked"),
    CHOICE("second-entry", "Entered a second time"),
    CHOICE("second-entry-dropped", "Second entry dropped"),
    {0},
};

const char *action_in_words(const char *action)
{
    return choice_label(actions, action);
}
