/* The history's actions as people read them. */
#pragma once

/* An action that has no words of its own is shown as it is stored. */
const char *action_in_words(const char *action);
