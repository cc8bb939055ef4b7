// Runs a program from a file to a file, and measures it.
#pragma once

#include <chrono>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct Usage {
    double seconds;
    double peak_mib;
    bool capped;
};

// Standard error goes to the file "errors". A cap of 0 is none. Throws if the program fails.
inline Usage run(std::vector<std::string> words, const char *input, const char *output,
                 unsigned cap_seconds = 0) {
    std::vector<char *> argv(words.size() + 1);
    for (size_t index = 0; index < words.size(); ++index) {
        argv[index] = &words[index][0];
    }
    // Dropping the last run's files is not this run's work.
    std::remove(output);
    std::remove("errors");
    std::fflush(stdout);

    const auto start = std::chrono::steady_clock::now();
    const pid_t pid = fork();
    if (pid == 0) {
        if (std::freopen(input, "r", stdin) && std::freopen(output, "w", stdout) &&
            std::freopen("errors", "w", stderr)) {
            alarm(cap_seconds);
            execvp(argv[0], argv.data());
        }
        _exit(127);
    }
    int status = 0;
    rusage usage = {};
    const bool reaped = pid > 0 && wait4(pid, &status, 0, &usage) == pid;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    const bool capped = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    if (!reaped || (status != 0 && !capped)) {
        throw std::runtime_error(words[0] + " failed: see the file \"errors\" beside bench");
    }
    return {elapsed.count(), static_cast<double>(usage.ru_maxrss) / 1024, capped};
}
