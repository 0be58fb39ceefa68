#include "web/route.h"

const Route audit_routes[] = {
    {0},
};
