/* Sharing the processor between data entry and long work. */
#pragma once

/* From now on the calling thread gets little of a busy processor. It cannot be undone. */
void thread_give_way(void);
