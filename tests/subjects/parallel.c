/* Suffix sorters with threads or with careless memory, each right but for what its name says. */
#include <omp.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static _Thread_local const uint8_t *compared;
static _Thread_local int32_t length;

static int by_suffix(const void *left, const void *right)
{
    int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
    int order = memcmp(compared + a, compared + b, (size_t)(length - (a > b ? a : b)));

    return order ? order : b - a;
}

int serial(const uint8_t *text, int32_t *sa, int32_t n)
{
    compared = text, length = n;
    for (int32_t i = 0; i < n; i++)
        sa[i] = i;
    qsort(sa, (size_t)n, sizeof *sa, by_suffix);
    return 0;
}

int uses_all_of_openmp(const uint8_t *text, int32_t *sa, int32_t n)
{
    int32_t sum = 0, seen = 0, entered = 0;

#pragma omp parallel
    {
#pragma omp for reduction(+ : sum)
        for (int32_t i = 0; i < n; i++) {
            sa[i] = text[i];
            sum++;
        }
#pragma omp atomic
        seen++;
#pragma omp critical
        entered++;
#pragma omp barrier
#pragma omp single
        {
#pragma omp task
            serial(text, sa, n);
#pragma omp taskwait
        }
    }
    return sum != n || seen != entered;
}

int wrong_on_eleven_threads(const uint8_t *text, int32_t *sa, int32_t n)
{
    serial(text, sa, n);
#pragma omp parallel
    if (omp_get_thread_num() == 10 && omp_get_num_threads() == 11 && n > 1)
        sa[0] = sa[1];
    return 0;
}

int counts_on_its_whole_team(const uint8_t *text, int32_t *sa, int32_t n)
{
    int done = 0;

#pragma omp parallel reduction(+ : done)
    done++;
    return serial(text, sa, n) + omp_get_max_threads() - done;
}

int races(const uint8_t *text, int32_t *sa, int32_t n)
{
    static volatile int visits;

#pragma omp parallel
    visits++; /* the race */
    return serial(text, sa, n);
}

static void *visit(void *count)
{
    ++*(volatile int *)count; /* the race of two pthreads */
    return NULL;
}

int races_without_openmp(const uint8_t *text, int32_t *sa, int32_t n)
{
    pthread_t other;
    int count = 0;

    pthread_create(&other, NULL, visit, &count);
    visit(&count);
    pthread_join(other, NULL);
    return serial(text, sa, n);
}

int reads_unwritten(const uint8_t *text, int32_t *sa, int32_t n)
{
    volatile int *cell = malloc(sizeof *cell);
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult) */
    int status = *cell == 77777 ? 1 : serial(text, sa, n); /* the read */

    free((void *)cell);
    return status;
}

int leaks(const uint8_t *text, int32_t *sa, int32_t n)
{
    int32_t *rows = malloc(sizeof *rows * ((size_t)n + 1)); /* the leak */

    serial(text, rows, n);
    memcpy(sa, rows, sizeof *rows * (size_t)n);
    return 0;
}

int hangs_only_under_asan(const uint8_t *text, int32_t *sa, int32_t n)
{
#ifdef __SANITIZE_ADDRESS__
    pause();
#endif
    return serial(text, sa, n);
}

static void *raise_flag(void *flag)
{
    usleep(100);
    *(volatile bool *)flag = true;
    return NULL;
}

int waits_on_a_volatile_bool(const uint8_t *text, int32_t *sa, int32_t n)
{
    static volatile bool flag;
    pthread_t other;

    flag = false;
    pthread_create(&other, NULL, raise_flag, (void *)&flag);
    while (!flag)
        continue;
    pthread_join(other, NULL);
    return serial(text, sa, n);
}

int logs_its_threads(const uint8_t *text, int32_t *sa, int32_t n)
{
    FILE *log = fopen("threads", "ae");

    fprintf(log, "%d %ld\n", omp_get_max_threads(), sysconf(_SC_NPROCESSORS_ONLN));
    fclose(log);
    return serial(text, sa, n);
}

/* The rest do a known amount of work besides. */
__attribute__((noinline)) static void work(int steps)
{
    for (volatile int step = 0; step < steps; step++)
        continue;
}

int shares_dynamically(const uint8_t *text, int32_t *sa, int32_t n)
{
#pragma omp parallel for schedule(dynamic)
    for (int part = 0; part < 40; part++)
        work(1000);
    return serial(text, sa, n);
}

int is_half_serial(const uint8_t *text, int32_t *sa, int32_t n)
{
    work(400000);
#pragma omp parallel for schedule(static)
    for (int part = 0; part < 40; part++)
        work(10000);
    return serial(text, sa, n);
}

int leaves_all_to_one_thread(const uint8_t *text, int32_t *sa, int32_t n)
{
#pragma omp parallel
    work(omp_get_thread_num() == 1 ? 400000 : 0);
    return serial(text, sa, n);
}

int works_in_a_child(const uint8_t *text, int32_t *sa, int32_t n)
{
    work(400000);
    if (fork() == 0) {
        work(400000);
        _exit(0);
    }
    wait(NULL);
    return serial(text, sa, n);
}

int works_alone(const uint8_t *text, int32_t *sa, int32_t n)
{
    work(800000);
    return serial(text, sa, n);
}

int leaves_a_child_running(const uint8_t *text, int32_t *sa, int32_t n)
{
    static pid_t child;

    if (!child && (child = fork()) == 0)
        _exit(pause());
    return serial(text, sa, n);
}
