#include "crf/meaning.h"

#include "base/text.h"

static const struct {
    const char *form; /* the meaning of the form that may hold it; NULL for any */
    const char *name;
    Type type;
} item_meanings[] = {
    {NULL, "collected_date", TYPE_DATE},
    {NULL, "collected_time", TYPE_TIME},
    {NULL, "accession", TYPE_TEXT},
    {NULL, "laboratory", TYPE_CHOICE},
    {NULL, "panel", TYPE_CHOICE},
    {"enrolment", "initials", TYPE_INITIALS},
    {"enrolment", "sex", TYPE_CHOICE},
    {"enrolment", "birth_date", TYPE_DATE},
    {"enrolment", "enrolled_on", TYPE_DATE},
    {"enrolment", "childbearing", TYPE_CHOICE},
};

void meaning_check_form(Reading *reading, const Node *means)
{
    const char *name = node_text(reading, means);
    for (size_t i = 0; name && i < G_N_ELEMENTS(item_meanings); i++)
        if (text_equal(item_meanings[i].form, name))
            return;
    if (name)
        node_mistake(reading, means, "a form cannot mean '%s'", name);
}

void meaning_check_item(Reading *reading, const Node *means, const Form *form, const Item *item)
{
    GString *known = arena_string(reading->arena);
    for (size_t i = 0; i < G_N_ELEMENTS(item_meanings); i++) {
        if (item_meanings[i].form && !text_equal(item_meanings[i].form, form->means))
            continue;
        if (text_equal(item_meanings[i].name, item->means)) {
            if (item_meanings[i].type != item->type)
                node_mistake(reading, means, "an item of this type cannot mean '%s'", item->means);
            return;
        }
        text_append_listed(known, " ", item_meanings[i].name);
    }
    node_mistake(reading, means, "on this form an item can mean: %s", known->str);
}
