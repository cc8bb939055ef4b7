// Measures all sides in turn and prints two tables. docs/performance.md describes the method.
// It runs in the folder where make built it. Its arguments are the larger scales to measure.
#include "process.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <random>

namespace {

using std::string;
// For each measure of one shape, its samples.
using Samples = std::map<string, std::vector<double>>;

const long contest_towns = 200000;
const long contest_patients = 300000;
// This is the most that subtask 5 allows.
const long crowded_towns = 2000;
const int rounds = 21;
const unsigned lemon_cap_seconds = 10;
const char *const shapes[] = {"random", "path", "shuffled-path", "star", "caterpillar", "binary"};

template <class Value> Value first_word(const char *path) {
    Value value{};
    if (!(std::ifstream(path) >> value)) {
        throw std::runtime_error(string("cannot read ") + path);
    }
    return value;
}

// Holds an answer to `outcome`, and returns the seconds that the corrector took.
double check(const string &side, const string &name, const string &outcome,
             const string &answer = "answer") {
    const Usage usage =
        run({"../corrector", name + ".in", name + ".dat", answer}, "/dev/null", "outcome");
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

void time_process(const std::vector<string> &command, const string &key, Samples &samples) {
    const Usage usage = run(command, "1.in", "answer");
    samples[key + " ms"].push_back(1000 * usage.seconds);
    samples[key + " MiB"].push_back(usage.peak_mib);
    samples[key + " corrector"].push_back(1000 * check(command[0], "1", "1.0"));
}

// Past the contest's size the corrector is slow, so it checks only the call's answer. The answer of
// evaluador must then have the same bytes.
void time_at_scale(const string &scale, Samples &samples) {
    samples[scale + " call"].push_back(time_call("camas", scale, "1.0"));
    std::rename("answer", "checked");
    const Usage usage = run({"../evaluador"}, (scale + ".in").c_str(), "answer");
    samples[scale + " ms"].push_back(1000 * usage.seconds);
    samples[scale + " MiB"].push_back(usage.peak_mib);
    run({"cmp", "answer", "checked"}, "/dev/null", "outcome");
    std::remove("checked");
}

// Writes the contest-size case and its answer in the other forms that are timed.
void write_other_forms() {
    std::ifstream plain("1.in");
    std::ofstream one_line("one-line.in"), utf16("utf16.in");
    utf16 << "\xff\xfe";
    for (char byte = 0; plain.get(byte);) {
        one_line << (byte == '\n' ? ' ' : byte);
        (byte == '\n' ? utf16 << '\r' << '\0' : utf16) << byte << '\0';
    }

    std::ifstream answer("1.dat");
    std::ofstream shuffled("shuffled-beds");
    string cost;
    answer >> cost;
    std::vector<int> patients, beds;
    for (int patient = 0, bed = 0; answer >> patient >> bed;) {
        patients.push_back(patient);
        beds.push_back(bed);
    }
    std::shuffle(beds.begin(), beds.end(), std::mt19937());
    shuffled << cost << '\n';
    for (size_t call = 0; call < beds.size(); ++call) {
        shuffled << patients[call] << ' ' << beds[call] << '\n';
    }
}

void time_other_forms(Samples &samples) {
    for (const string form : {"one-line", "utf16"}) {
        samples[form].push_back(1000 *
                                run({"../evaluador"}, (form + ".in").c_str(), "answer").seconds);
        check(form, "1", "1.0");
    }
    samples["shuffled-beds"].push_back(1000 * check("shuffled-beds", "1", "0.6", "shuffled-beds"));
}

void generate(const string &name, const string &shape, long towns, long patients) {
    run({"../camas", "generate", ".", "--force", "--name", name, "--shape", shape, "--towns",
         std::to_string(towns), "--patients", std::to_string(patients)},
        "/dev/null", "answer");
}

// One round on the case that is named "1", which has the contest's number of patients.
void time_rivals(Samples &samples) {
    samples["1 call"].push_back(time_call("camas", "1", "1.0"));
    time_process({"../evaluador"}, "1", samples);
    time_process({"../camas", "solve"}, "command", samples);
    samples["tuned call"].push_back(time_call("tuned", "1", "1.0"));
    samples["textbook call"].push_back(time_call("textbook", "1", "1.0"));
    time_process({"./plain-textbook"}, "textbook", samples);
}

Samples measure_crowded() {
    generate("1", "random", crowded_towns, contest_patients);
    Samples samples;
    for (int round = 0; round < rounds; ++round) {
        time_rivals(samples);
        samples["pointer floor call"].push_back(time_call("pointer-floor", "1", "0.0"));
    }
    return samples;
}

Samples measure(const string &shape, const std::vector<string> &scales) {
    generate("1", shape, contest_towns, contest_patients);
    for (const string &scale : scales) {
        generate(scale, shape, contest_towns * std::stol(scale),
                 contest_patients * std::stol(scale));
    }
    write_other_forms();
    // Writing those out in the background would disturb the first rounds.
    sync();
    Samples samples;
    const bool has_lemon = access("call-lemon", X_OK) == 0;
    for (int round = 0; round < rounds; ++round) {
        for (const string &scale : scales) {
            if (round % (std::stol(scale) <= 10 ? 3 : 7) == 0) {
                time_at_scale(scale, samples);
            }
        }
        time_rivals(samples);
        time_other_forms(samples);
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

void print_cell(double value) {
    if (std::isnan(value)) {
        std::printf(" %13s |", "not run");
    } else if (std::isinf(value)) {
        std::printf(" %13s |", "over the cap");
    } else {
        std::printf(" %13.*f |", value < 3 ? 2 : value < 100 ? 1 : 0, value);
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
        print_cell(value);
        log_sum += std::log(value);
    }
    if (results.size() > 1) {
        print_cell(std::exp(log_sum / static_cast<double>(results.size())));
    }
    std::printf("\n");
}

void print_heading(const char *load, const std::vector<string> &columns) {
    string rule = "| " + string(36, '-') + " |";
    std::printf("| %-36s |", load);
    for (const string &column : columns) {
        std::printf(" %13s |", column.c_str());
        rule += " ------------: |";
    }
    std::printf("\n%s\n", rule.c_str());
}

void print_crowded(const std::vector<Samples> &results) {
    print_heading("N = 2,000 and 300,000 patients", {"random"});
    print_row(results, "call: camas, ms", "1 call");
    print_row(results, "call: camas, over the pointer floor", "1 call", "pointer floor call");
    print_row(results, "lead: call, over tuned", "tuned call", "1 call");
    print_row(results, "lead: call, over textbook", "textbook call", "1 call");
    print_row(results, "lead: evaluador, over textbook", "textbook ms", "1 ms");
    print_row(results, "cost: camas solve", "command ms", "1 ms");
}

void print_shapes(const std::vector<Samples> &results, const std::vector<string> &scales) {
    std::vector<string> columns(std::begin(shapes), std::end(shapes));
    columns.emplace_back("geom. mean");
    print_heading("N = 200,000 and 300,000 patients", columns);
    print_row(results, "call: camas, ms", "1 call");
    print_row(results, "call: tuned, ms", "tuned call");
    print_row(results, "call: textbook, ms", "textbook call");
    print_row(results, "call: floor, ms", "floor call");
    print_row(results, "call: LEMON (cost alone), ms", "lemon call");
    print_row(results, "process: evaluador, ms", "1 ms");
    print_row(results, "process: textbook, ms", "textbook ms");
    print_row(results, "peak: evaluador, MiB", "1 MiB");
    print_row(results, "peak: textbook, MiB", "textbook MiB");
    print_row(results, "lead: call, over tuned", "tuned call", "1 call");
    print_row(results, "lead: call, over textbook", "textbook call", "1 call");
    print_row(results, "lead: evaluador, over textbook", "textbook ms", "1 ms");
    print_row(results, "cost: camas solve", "command ms", "1 ms");
    print_row(results, "cost: the case on one line", "one-line", "1 ms");
    print_row(results, "cost: the case in UTF-16", "utf16", "1 ms");
    print_row(results, "cost: corrector, right answer", "1 corrector", "1 ms");
    print_row(results, "cost: corrector, shuffled beds", "shuffled-beds", "1 ms");
    for (const string &scale : scales) {
        const string label = "growth at " + scale + " times: ";
        print_row(results, label + "call", scale + " call", "1 call");
        print_row(results, label + "evaluador", scale + " ms", "1 ms");
        print_row(results, label + "peak", scale + " MiB", "1 MiB");
    }
}

} // namespace

int main(int argc, char **argv) try {
    const std::vector<string> scales(argv + 1, argv + argc);
    std::vector<Samples> results;
    for (const char *shape : shapes) {
        std::fprintf(stderr, "measuring %s\n", shape);
        results.push_back(measure(shape, scales));
    }
    print_shapes(results, scales);
    std::printf("\n");
    print_crowded({measure_crowded()});
} catch (const std::exception &error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
