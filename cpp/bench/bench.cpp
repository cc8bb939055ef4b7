// Measures all sides in turn and prints one table. docs/performance.md describes the method.
// It runs in the folder where make built it. Its arguments are the larger scales to measure.
#include "process.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>

namespace {

using std::string;
// For each measure of one shape, its samples.
using Samples = std::map<string, std::vector<double>>;

const long contest_towns = 200000;
const unsigned lemon_cap_seconds = 10;
const char *const shapes[] = {"random", "path", "shuffled-path", "star", "caterpillar", "binary"};

template <class Value> Value first_word(const char *path) {
    Value value{};
    if (!(std::ifstream(path) >> value)) {
        throw std::runtime_error(string("cannot read ") + path);
    }
    return value;
}

// Holds the last answer to `outcome`, and returns the seconds that the corrector took.
double check(const string &side, const string &name, const string &outcome) {
    const Usage usage =
        run({"../corrector", name + ".in", name + ".dat", "answer"}, "/dev/null", "outcome");
    if (first_word<string>("outcome") != outcome) {
        throw std::runtime_error(side + " did not score " + outcome + " on " + name + ".in");
    }
    return usage.seconds;
}

// In milliseconds; infinite if it hit the cap.
double time_call(const string &side, const string &name, const string &outcome, unsigned cap = 0) {
    if (run({"./call-" + side}, (name + ".in").c_str(), "answer", cap).capped) {
        return INFINITY;
    }
    const auto seconds = first_word<double>("errors");
    check(side, name, outcome);
    return 1000 * seconds;
}

void time_process(const string &program, const string &name, const string &key, Samples &samples) {
    const Usage usage = run({program}, (name + ".in").c_str(), "answer");
    samples[key + " ms"].push_back(1000 * usage.seconds);
    samples[key + " MiB"].push_back(usage.peak_mib);
    samples[key + " corrector"].push_back(1000 * check(program, name, "1.0"));
}

Samples measure(const string &shape, const std::vector<string> &scales) {
    for (const string &scale : scales) {
        const string towns = std::to_string(contest_towns * std::stol(scale));
        run({"../camas", "generate", ".", "--force", "--shape", shape, "--towns", towns, "--name",
             scale},
            "/dev/null", "answer");
    }
    // Writing those out in the background would disturb the first rounds.
    sync();
    Samples samples;
    const bool has_lemon = access("call-lemon", X_OK) == 0;
    for (int round = 0; round < 21; ++round) {
        for (const string &scale : scales) {
            const long size = std::stol(scale);
            if (round % (size == 1 ? 1 : size <= 10 ? 3 : 7) == 0) {
                samples[scale + " call"].push_back(time_call("camas", scale, "1.0"));
                time_process("../evaluador", scale, scale, samples);
            }
        }
        samples["textbook call"].push_back(time_call("textbook", "1", "1.0"));
        time_process("./plain-textbook", "1", "textbook", samples);
        samples["floor call"].push_back(time_call("floor", "1", "0.0"));
        auto &lemon = samples["lemon call"];
        if (has_lemon && round % 7 == 0 && (lemon.empty() || std::isfinite(lemon.back()))) {
            lemon.push_back(time_call("lemon", "1", "0.6", lemon_cap_seconds));
        }
    }
    for (const string &scale : scales) {
        std::remove((scale + ".in").c_str());
        std::remove((scale + ".dat").c_str());
    }
    return samples;
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values.empty() ? NAN : values[values.size() / 2];
}

void print_cell(double value, bool is_ratio) {
    if (std::isnan(value)) {
        std::printf(" %13s |", "not run");
    } else if (std::isinf(value)) {
        std::printf(" %13s |", "over the cap");
    } else {
        std::printf(" %12.*f%s |", value < 100 ? 1 : 0, value, is_ratio ? "x" : " ");
    }
}

// The medians of `key`, divided by those of `divisor` if there is one.
void print_row(const std::vector<Samples> &results, const string &label, const string &key,
               const string &divisor = "") {
    std::printf("| %-36s |", label.c_str());
    double log_sum = 0;
    for (const Samples &samples : results) {
        const double value =
            median(samples.at(key)) / (divisor.empty() ? 1 : median(samples.at(divisor)));
        print_cell(value, !divisor.empty());
        log_sum += std::log(value);
    }
    print_cell(std::exp(log_sum / static_cast<double>(results.size())), !divisor.empty());
    std::printf("\n");
}

void print_table(const std::vector<Samples> &results, const std::vector<string> &scales) {
    string rule = "| " + string(36, '-') + " | ------------: |";
    std::printf("| %-36s |", "N = 200,000 and 300,000 patients");
    for (const char *shape : shapes) {
        std::printf(" %13s |", shape);
        rule += " ------------: |";
    }
    std::printf(" %13s |\n%s\n", "geom. mean", rule.c_str());
    print_row(results, "call: camas, ms", "1 call");
    print_row(results, "call: textbook, ms", "textbook call");
    print_row(results, "call: floor, ms", "floor call");
    print_row(results, "call: LEMON (cost alone), ms", "lemon call");
    print_row(results, "call: textbook / camas", "textbook call", "1 call");
    print_row(results, "call: camas / floor", "1 call", "floor call");
    print_row(results, "process: evaluador, ms", "1 ms");
    print_row(results, "process: textbook, ms", "textbook ms");
    print_row(results, "process: corrector, ms", "1 corrector");
    print_row(results, "process: textbook / evaluador", "textbook ms", "1 ms");
    print_row(results, "process: corrector / evaluador", "1 corrector", "1 ms");
    print_row(results, "peak: evaluador, MiB", "1 MiB");
    print_row(results, "peak: textbook, MiB", "textbook MiB");
    for (size_t index = 1; index < scales.size(); ++index) {
        const string &scale = scales[index];
        print_row(results, scale + " times the size: call", scale + " call", "1 call");
        print_row(results, scale + " times the size: evaluador", scale + " ms", "1 ms");
        print_row(results, scale + " times the size: peak", scale + " MiB", "1 MiB");
    }
}

} // namespace

int main(int argc, char **argv) try {
    std::vector<string> scales(argv, argv + argc);
    scales[0] = "1";
    std::vector<Samples> results;
    for (const char *shape : shapes) {
        std::fprintf(stderr, "measuring %s\n", shape);
        results.push_back(measure(shape, scales));
    }
    print_table(results, scales);
} catch (const std::exception &error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
