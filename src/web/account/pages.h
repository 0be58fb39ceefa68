/* The pages that belong to no study. */
#pragma once

#include "web/request.h"

void show_health(Request *request);
void show_home(Request *request);
void show_login(Request *request);
void post_login(Request *request);
void post_logout(Request *request);
