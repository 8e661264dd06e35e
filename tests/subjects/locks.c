/* Right sorters whose two threads share a counter, ordered by what C11 offers; and one that races.
 */
#include <stdlib.h>
#include <string.h>
#include <threads.h>

static mtx_t lock;
static cnd_t changed;
static once_flag once = ONCE_FLAG_INIT;
static int counted, step, unguarded;

static void prepare(void)
{
    mtx_init(&lock, mtx_timed);
    cnd_init(&changed);
    step = 1;
}

static int count(void *races)
{
    call_once(&once, prepare);
    mtx_lock(&lock);
    counted += step;
    cnd_broadcast(&changed);
    while (counted % 2)
        cnd_wait(&changed, &lock);
    mtx_unlock(&lock);
    if (races)
        unguarded++; /* the race */
    return -7;
}

static int sort_after_counting(const unsigned char *text, int *sa, int n, void *races)
{
    thrd_t other;
    int result = 0;

    if (thrd_create(&other, count, races) != thrd_success)
        return 1;
    count(races);
    if (thrd_join(other, &result) != thrd_success || result != -7 || counted % 2 || unguarded < 0)
        return 2;
    for (int i = 0; i < n; i++) {
        int at = i;
        for (; at > 0 && memcmp(text + sa[at - 1], text + i, (size_t)(n - i)) >= 0; at--)
            sa[at] = sa[at - 1];
        sa[at] = i;
    }
    return 0;
}

int locks(const unsigned char *text, int *sa, int n)
{
    return sort_after_counting(text, sa, n, NULL);
}

int races(const unsigned char *text, int *sa, int n)
{
    return sort_after_counting(text, sa, n, sa);
}
