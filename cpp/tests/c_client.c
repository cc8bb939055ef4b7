// The C ABI from plain C99. Its argument is the version to expect.
#include "check.h"

#include <camas.h>

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#include <fcntl.h>
#define pipe(ends) _pipe(ends, 4096, _O_TEXT)
#endif

// Being const, they lie in memory that cannot be written.
static const int p[] = {2, 1, 1, 0}, c[] = {0, 0, 3, 1};
static const int a[] = {1, 2, 2}, b[] = {2, 3, 4}, l[] = {1, 5, 10};
static const camas_instance example = {4, p, c, a, b, l};

static int from[8], to[8];
static size_t calls;

static void record(int patient_town, int bed_town) {
    CHECK(calls < 8);
    from[calls] = patient_town;
    to[calls++] = bed_town;
}

static void record_and_reenter(int patient_town, int bed_town) {
    CHECK(camas(4, p, c, a, b, l, NULL) == 22);
    record(patient_town, bed_town);
}

// The context holds how many more patients are welcome.
static int count_down(void *context, int patient_town, int bed_town, int count) {
    CHECK(patient_town >= 1 && bed_town >= 1 && count >= 1);
    *(int *)context -= count;
    return *(int *)context < 0;
}

static void solving(void) {
    camas_verdict verdict;
    CHECK(camas(4, p, c, a, b, l, record_and_reenter) == 22);
    CHECK(camas_check(&example, 22, calls, from, to, &verdict, NULL) == 0);
    CHECK(verdict.outcome == CAMAS_OUTCOME_FULL && verdict.least_cost == 22 && verdict.road == 0);
    CHECK(camas(4, p, c, a, b, l, record) == 22 && calls == 8);
    CHECK(!memcmp(from, from + 4, sizeof p) && !memcmp(to, to + 4, sizeof p));

    calls = 0;
    CHECK(camas(1, p, p, NULL, NULL, NULL, record) == 0 && calls == 2);

    camas_error error = {0};
    int welcome = 4;
    CHECK(camas_solve(&example, count_down, &welcome, &error) == 22 && welcome == 0);
    CHECK(error.code == 0);
    CHECK(camas_solve(&example, count_down, &welcome, &error) == CAMAS_ERROR_STOPPED);
    CHECK(error.code == CAMAS_ERROR_STOPPED && welcome >= -2);
}

static void refused(camas_instance it, int code, int town, int road, const char *words) {
    camas_error error;
    camas_verdict verdict;
    int welcome = 0;
    calls = 0;
    CHECK(camas(it.n, it.p, it.c, it.a, it.b, it.l, record) == code && calls == 0);
    CHECK(camas(it.n, it.p, it.c, it.a, it.b, it.l, NULL) == code);
    CHECK(camas_check(&it, 0, 0, NULL, NULL, &verdict, NULL) == code);
    CHECK(camas_solve(&it, count_down, &welcome, &error) == code && welcome == 0);
    CHECK(error.code == code && error.town == town && error.road == road && error.line == 0);
    CHECK(strstr(error.message, words));
}

static void refusals(void) {
    static const int negative[] = {2, -1, 3, 0}, far[] = {2, 5, 4}, cycle[] = {2, 3, 1};
    static const int ones[] = {1, 1, 1, 2}, crowd[] = {CAMAS_MAX_PATIENTS, 1};
    refused((camas_instance){4, NULL, c, a, b, l}, CAMAS_ERROR_NULL, 0, 0, "p is null");
    refused((camas_instance){4, p, c, a, b, NULL}, CAMAS_ERROR_NULL, 0, 0, "l is null");
    refused((camas_instance){0, p, c, a, b, l}, CAMAS_ERROR_NO_TOWNS, 0, 0, "found 0");
    refused((camas_instance){SIZE_MAX, p, c, a, b, l}, CAMAS_ERROR_TOO_LARGE, 0, 0, "20000000");
    refused((camas_instance){2, crowd, crowd, a, b, l}, CAMAS_ERROR_TOO_LARGE, 2, 0, "town 2");
    refused((camas_instance){4, negative, c, a, b, l}, CAMAS_ERROR_NEGATIVE, 2, 0, "town 2");
    refused((camas_instance){4, p, c, a, b, negative}, CAMAS_ERROR_NEGATIVE, 0, 2, "road 2");
    refused((camas_instance){4, p, c, a, far, l}, CAMAS_ERROR_TOWN_OUT_OF_RANGE, 0, 2, "found 5");
    refused((camas_instance){4, p, c, a, cycle, l}, CAMAS_ERROR_NOT_A_TREE, 0, 3, "road 3");
    refused((camas_instance){4, p, ones, a, b, l}, CAMAS_ERROR_UNEQUAL_TOTALS, 0, 0, "found 5");
    CHECK(camas_solve(NULL, NULL, NULL, NULL) == CAMAS_ERROR_NULL);

    for (int code = CAMAS_ERROR_SIZE_MISMATCH; code <= 0; ++code) {
        CHECK(strcmp(camas_strerror(code), camas_strerror(INT64_MIN)) != 0);
    }
}

enum { TOWNS = 100000, THREADS = 4 };
static int first[TOWNS], last[TOWNS], numbers[TOWNS], lengths[TOWNS];
static const camas_instance path = {TOWNS, first, last, numbers, numbers + 1, lengths};

static void *solve_path(void *unused) {
    for (int round = 0; round < 20; ++round) {
        int welcome = 7;
        CHECK(camas_solve(&path, count_down, &welcome, NULL) == 7LL * INT_MAX * (TOWNS - 1));
        CHECK(welcome == 0);
    }
    return unused;
}

static void a_long_path(void) {
    for (int town = 0; town < TOWNS; ++town) {
        numbers[town] = town + 1;
        lengths[town] = INT_MAX;
    }
    first[0] = last[TOWNS - 1] = CAMAS_MAX_PATIENTS;
    refused(path, CAMAS_ERROR_COST_OVERFLOW, 0, 0, "9223372036854775807");

    first[0] = last[TOWNS - 1] = 7;
    CHECK(camas_subtasks(&path, NULL) == CAMAS_ERROR_CONTEST_BOUNDS);
    pthread_t threads[THREADS];
    for (int index = 0; index < THREADS; ++index) {
        CHECK(pthread_create(&threads[index], NULL, solve_path, NULL) == 0);
    }
    for (int index = 0; index < THREADS; ++index) {
        CHECK(pthread_join(threads[index], NULL) == 0);
    }
}

static void scoring(void) {
    static const int patients[] = {1, 1, 3, 2}, beds[] = {3, 3, 4, 3};
    camas_verdict it;
    CHECK(camas_check(&example, 22, 4, patients, beds, &it, NULL) == 0);
    CHECK(it.outcome == CAMAS_OUTCOME_COST_ONLY && it.excess == 10 && it.road == 2);
    CHECK(it.calls[0] == 1 && it.calls[1] == 3 && strstr(it.reason, "road 2"));
    CHECK(camas_check(&example, 21, 0, NULL, NULL, &it, NULL) == 0);
    CHECK(it.outcome == CAMAS_OUTCOME_WRONG);
    CHECK(camas_check(&example, 22, 4, patients, NULL, &it, NULL) == CAMAS_ERROR_NULL);
    CHECK(camas_check(&example, 22, 4, patients, beds, NULL, NULL) == CAMAS_ERROR_NULL);
    CHECK(camas_subtasks(&example, NULL) == (1 << 3 | 1 << 4 | 1 << 5));
    CHECK(camas_subtask_points(3) == 20 && !camas_subtask_points(0) && !camas_subtask_points(7));
}

static int pipe_holding(const char *text) {
    int ends[2];
    CHECK(pipe(ends) == 0 && write(ends[1], text, strlen(text)) >= 0 && close(ends[1]) == 0);
    return ends[0];
}

static void text(void) {
    camas_input *input = NULL;
    camas_error error;
    camas_verdict verdict;
    int64_t cost = 0;
    int ends[2];
    CHECK(camas_read_input(pipe_holding("2 1 0 0 1\n1 2 9\nend"), &input, &error) == 0);
    CHECK(camas_input_instance(input)->l[0] == 9 && camas_input_ignored_line(input) == 3);
    CHECK(pipe(ends) == 0 && camas_write_answer(input, ends[1], &error) == 9);
    CHECK(close(ends[1]) == 0);
    CHECK(camas_check_output(input, ends[0], &verdict, &error) == 0);
    CHECK(verdict.outcome == CAMAS_OUTCOME_FULL);
    CHECK(camas_write_answer(input, ends[0], &error) == CAMAS_ERROR_IO);
    CHECK(camas_read_cost(pipe_holding("-5 x"), &cost, &error) == 0 && cost == -5);
#ifdef SIGPIPE
    signal(SIGPIPE, SIG_IGN);
#endif
    CHECK(pipe(ends) == 0 && close(ends[0]) == 0);
    CHECK(camas_write_answer(input, ends[1], &error) == CAMAS_ERROR_IO);
    CHECK(camas_read_cost(ends[0], &cost, &error) == CAMAS_ERROR_IO);
    camas_input_free(input);

    CHECK(camas_read_input(pipe_holding("2\n1 0\nx"), &input, &error) == CAMAS_ERROR_SYNTAX);
    CHECK(!input && error.line == 3 && error.town == 2);
    CHECK(camas_read_input(-1, &input, NULL) == CAMAS_ERROR_IO);
    CHECK(camas_read_input(0, NULL, NULL) == CAMAS_ERROR_NULL);
    CHECK(camas_write_answer(NULL, 1, NULL) == CAMAS_ERROR_NULL && !camas_input_instance(NULL));
    camas_input_free(NULL);
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && strcmp(camas_version(), argv[1]) == 0);
    solving();
    refusals();
    a_long_path();
    scoring();
    text();
    return 0;
}
