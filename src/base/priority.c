#include "base/priority.h"

#include <glib.h>
#include <unistd.h>

enum {
    NICENESS = 15
};

void thread_give_way(void)
{
    /* On Linux this is the thread's own. Where it is refused, the work just goes on. */
    G_GNUC_UNUSED int niceness = nice(NICENESS);
}
