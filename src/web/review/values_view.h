/* A form's answers as a plain table, for those who check or sign them. */
#pragma once

#include "crf/record.h"
#include "web/page.h"

/* The answer with its unit and all that was said about it. */
const char *answer_in_words(Arena *arena, const Sheet *sheet, const Item *item);

/* Adds an ANSWER, with ID, TITLE and TEXT, under a new heading where the section changes. */
View *view_answer(Arena *arena, View *table, const Sheet *sheet, const Item *item,
                  const Section **section);
