// The checker for CMS, through the C ABI. All that it prints for CMS is plain ASCII.
#include <camas.h>

#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <memory>

#include <fcntl.h>

namespace {

enum ExitCode { judged = 0, judging_failed = 1, bad_arguments = 2 };

const char *const usage = R"(Usage: corrector INPUT CORRECT_OUTPUT CONTESTANT_OUTPUT

Scores an answer to "Camas y pacientes" by the CMS checker protocol. Standard output gets 1.0, 0.6
or 0.0. Standard error gets a line for the contestant, and the reason on a line for the jury.

Exit codes:
  0  judged, whatever the contestant wrote
  1  the judging failed: a file cannot be read, INPUT is invalid, or the jury's cost is not the least
  2  bad arguments
)";

enum File { input_file, jury_file, contestant_file, file_count };
const char *const file_names[file_count] = {"input", "correct output", "contestant output"};

ExitCode fail(int file, const char *message) {
    std::fprintf(stderr, "corrector: %s: %s\n", file_names[file], message);
    return judging_failed;
}

ExitCode announce(const camas_verdict &verdict) {
    const char *const word = verdict.outcome == CAMAS_OUTCOME_FULL    ? "success"
                             : verdict.outcome == CAMAS_OUTCOME_WRONG ? "wrong"
                                                                      : "partial";
    std::fprintf(stderr, "translate:%s\nADMIN_MESSAGE: %s\n", word, verdict.reason);
    const bool printed =
        std::printf("%.1f\n", verdict.outcome / 100.0) >= 0 && std::fflush(stdout) == 0;
    return printed ? judged : judging_failed;
}

ExitCode judge(const int (&fds)[file_count]) {
    camas_error error;
    camas_input *input = nullptr;
    if (camas_read_input(fds[input_file], &input, &error) < 0) {
        return fail(input_file, error.message);
    }
    const std::unique_ptr<camas_input, void (*)(camas_input *)> owner(input, camas_input_free);
    camas_verdict verdict;
    if (camas_check_output(input, fds[contestant_file], &verdict, &error) < 0) {
        return fail(error.code == CAMAS_ERROR_IO ? contestant_file : input_file, error.message);
    }
    int64_t jury_cost = 0;
    if (camas_read_cost(fds[jury_file], &jury_cost, &error) < 0) {
        return fail(jury_file, error.message);
    }
    if (jury_cost != verdict.least_cost) {
        std::snprintf(error.message, sizeof error.message,
                      "expected the least cost, %" PRId64 ", found %" PRId64, verdict.least_cost,
                      jury_cost);
        return fail(jury_file, error.message);
    }
    return announce(verdict);
}

} // namespace

int main(int argc, char **argv) {
    if (argc != 1 + file_count) {
        const bool help =
            argc == 2 && (std::strcmp(argv[1], "--help") == 0 || std::strcmp(argv[1], "-h") == 0);
        std::fputs(usage, help ? stdout : stderr);
        return help ? judged : bad_arguments;
    }
    int fds[file_count];
    for (int file = 0; file < file_count; ++file) {
        fds[file] = open(argv[1 + file], O_RDONLY);
        if (fds[file] < 0) {
            return fail(file, std::strerror(errno));
        }
    }
    return judge(fds);
}
