#include "crf/edit.h"

#include "base/text.h"

const Choice edit_states[] = {CHOICE("open", "Open"),
                              CHOICE("overridden", "Overridden"),
                              CHOICE("resolved", "Resolved"),
                              {0}};

const Finding *edit_finding(Arena *arena, const Form *form, const Edit *edit)
{
    Finding *finding = ARENA_NEW(arena, Finding);
    *finding = (Finding){.item = form_item(form, edit->item),
                         .part = PART_VALUE,
                         .check = edit->check,
                         .kind = edit->kind,
                         .overridable = edit->overridable,
                         .message = edit->message,
                         .expected = edit->expected};
    for (Part part = 0; part < PART_COUNT; part++)
        if (text_equal(part_kinds[part].name, edit->part))
            finding->part = part;
    return finding->item ? finding : NULL;
}

const char *edit_advice(const Edit *edit)
{
    if (edit->kind == KIND_ALERT)
        return edit->expected;
    if (!edit->overridable)
        return "Correct the entry. This cannot be overridden.";
    if (edit->kind == KIND_MISSING || edit->kind == KIND_NOT_DONE)
        return "Enter the value when it is known. If it never will be, set an override with the "
               "reason.";
    return "Check the source document. Correct the entry or, if it is right, set an override with "
           "the reason.";
}
