/* The commands for the API's tokens. Their rows are in export_commands. */
#pragma once

#include "cli/command.h"

bool add_token(const Invocation *invocation, GError **error);
bool list_tokens(const Invocation *invocation, GError **error);
bool revoke_token(const Invocation *invocation, GError **error);
