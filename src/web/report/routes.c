#include "web/route.h"

const Route report_routes[] = {
    {0},
};
