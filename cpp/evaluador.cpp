// The original evaluator's input and output, read and written by the library, which checks them.
#include <camas.h>

#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <cstring>

#include <fcntl.h>
#include <unistd.h>

namespace {

enum ExitCode { done = 0, invalid_input = 1, trouble = 2 };

const char *const usage = R"(Usage: evaluador [FILE]

Solves a case of "Camas y pacientes", read from FILE or from standard input (also with "-").

Input:   N, then N pairs "patients beds", then N-1 roads "town town length".
Output:  the least cost, then "patient's town, bed's town" for each patient, one to a line.

Options:
  -h, --help     print this help
  -V, --version  print the version

Exit codes:
  0  solved
  1  the input is invalid
  2  bad arguments, a failed read or write, or no memory
)";

ExitCode fail(const char *name, const camas_error &error) {
    std::fprintf(stderr, "evaluador: %s: %s\n", name, error.message);
    const bool blameless = error.code == CAMAS_ERROR_IO || error.code == CAMAS_ERROR_NO_MEMORY ||
                           error.code == CAMAS_ERROR_INTERNAL;
    return blameless ? trouble : invalid_input;
}

ExitCode evaluate(int fd, const char *name) {
    // This is never freed, because the end of the process returns the memory sooner.
    static camas_input *input = nullptr;
    camas_error error;
    if (camas_read_input(fd, &input, &error) < 0) {
        return fail(name, error);
    }
    if (camas_write_answer(input, STDOUT_FILENO, &error) < 0) {
        return fail(error.code == CAMAS_ERROR_IO ? "standard output" : name, error);
    }
    const uint64_t ignored = camas_input_ignored_line(input);
    if (ignored != 0) {
        std::fprintf(stderr,
                     "evaluador: %s: line %" PRIu64
                     ": warning: text after the last number is ignored\n",
                     name, ignored);
    }
    return done;
}

} // namespace

int main(int argc, char **argv) {
    const char *const argument = argc > 1 ? argv[1] : "-";
    const auto is = [argument](const char *word) { return std::strcmp(argument, word) == 0; };
    if (is("-h") || is("--help")) {
        return std::fputs(usage, stdout) >= 0 && std::fflush(stdout) == 0 ? done : trouble;
    }
    if (is("-V") || is("--version")) {
        return std::printf("evaluador %s\n", camas_version()) >= 0 && std::fflush(stdout) == 0
                   ? done
                   : trouble;
    }
    if (argc > 2 || (argument[0] == '-' && !is("-"))) {
        std::fprintf(stderr, "evaluador: unexpected argument \"%s\"; see --help\n",
                     argv[argc > 2 ? 2 : 1]);
        return trouble;
    }
    if (is("-")) {
        return evaluate(STDIN_FILENO, "standard input");
    }
    const int fd = open(argument, O_RDONLY);
    if (fd < 0) {
        std::fprintf(stderr, "evaluador: cannot open %s: %s\n", argument, std::strerror(errno));
        return trouble;
    }
    return evaluate(fd, argument);
}
