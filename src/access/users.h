/* Changing accounts and their roles. Each change is one history entry. */
#pragma once

#include "access/rights.h"

/* The name in lower case, or NULL if no account could have it. */
const char *user_name(Arena *arena, const char *typed);

typedef enum {
    USER_ADD,
    USER_SET_PASSWORD,
    USER_GRANT,
    USER_REVOKE,
    USER_DISABLE,
    USER_ENABLE,
    USER_UNLOCK,
} UserAction;

typedef struct {
    UserAction action;
    const char *name;
    const char *full_name; /* USER_ADD */
    const char *password;  /* USER_ADD and USER_SET_PASSWORD */
    Grant grant;           /* USER_GRANT and USER_REVOKE */
} UserChange;

bool user_change(Db *db, Arena *arena, const Actor *actor, const UserChange *change,
                 GError **error);
