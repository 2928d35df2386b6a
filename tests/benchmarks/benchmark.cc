#include "app/process.h"
#include "base/phases.h"
#include "benchmarks/yardsticks.h"
#include "output/files.h"
#include "parallel/mailbox.h"

#include <unistd.h>

#include <cstdio>
#include <iostream>

// Prints the figures of doc/performance.md. Machines are noisy, so each target is a ratio within
// one run, and each time is the least of several.

using namespace cswp;
using namespace cswp::testing;

namespace
{
const std::string workload_a = source_path("tests/benchmarks/paper_square.prm");
const std::string workload_b = source_path("tests/benchmarks/large_square.prm");
const BeamStrains multiaxial = {{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}};
const Strings textbook = in("Solver", "Formulation=pk1; Method=newton; Linear solver=klu");

Outcome best_run(const std::string &file, const Strings &settings, const unsigned int n_runs = 3,
                 const unsigned int n_threads = 1, const unsigned int n_ranks = 0)
{
  Outcome best;
  for (unsigned int k = 0; k < n_runs; ++k) {
    const Scratch scratch;
    const Outcome outcome =
      Process(program(n_ranks) +
              Strings{file, "--output", scratch / "out", "--threads", std::to_string(n_threads)} +
              set(settings))
        .wait_watching_memory();
    // Plain Newton loses a few of the sampled states.
    if (outcome.code != 0 && !(outcome.code == 3 && settings == textbook))
      throw std::runtime_error("The program failed: " + outcome.text);
    if (k == 0 || outcome.seconds < best.seconds)
      best = outcome;
  }
  return best;
}

void print_targets()
{
  const double y = lu_seconds();
  const double a = best_run(workload_a, {}, 5).seconds / 2000;
  const double plain = best_run(workload_a, textbook, 1).seconds / 2000;
  const Outcome tiny = best_run(workload_b, {"Discretization/Cells=2"}, 5);
  const Outcome middle = best_run(workload_b, {"Discretization/Cells=28"}, 5);
  const Outcome large = best_run(workload_b, {});
  const double mumps = mumps_seconds(*build({}, workload_b), multiaxial);
  std::printf("Y = %.3f ms. One warm Amesos MUMPS factorization of B's matrix: %.3f s.\n\n",
              1e3 * y, mumps);
  std::printf("| workload | measured | must reach | aim for |\n|---|---|---|---|\n");
  std::printf("| A, a state | %.3f ms = %.1f Y | 6 Y | 2 Y |\n", 1e3 * a, a / y);
  std::printf("| A against the textbook route (%.1f ms a state) | %.1f times faster | 10 | 30 |\n",
              1e3 * plain, plain / a);
  std::printf("| B | %.2f s = %.1f factorizations; %.2f GB | 12; 1.5 GB | 6 |\n", large.seconds,
              large.seconds / mumps, large.peak_bytes / 1e9);
  std::printf("| B from 28x28 to 90x90, less a run on 2x2 (%.2f s, %.2f GB) | %.1f times the time, "
              "%.1f times the memory | 20, 14 | 12, 11 |\n",
              tiny.seconds, tiny.peak_bytes / 1e9,
              (large.seconds - tiny.seconds) / (middle.seconds - tiny.seconds),
              (large.peak_bytes - tiny.peak_bytes) / (middle.peak_bytes - tiny.peak_bytes));
}

void print_phases(const std::string &title, const unsigned int n, const std::function<void()> &work)
{
  PhaseTimer::totals() = {};
  const double start = seconds_now();
  work();
  const double total = seconds_now() - start;
  std::printf("\n| %s | calls | ms | share |\n|---|---|---|---|\n", title.c_str());
  const std::array<const char *, 5> names = {"residual assembly", "tangent assembly",
                                             "factorization", "substitution", "inertia"};
  double rest = total;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const PhaseTimer::Total &phase = PhaseTimer::totals()[k];
    std::printf("| %s | %.1f | %.3f | %.0f %% |\n", names[k], static_cast<double>(phase.calls) / n,
                1e3 * phase.seconds / n, 100 * phase.seconds / total);
    rest -= phase.seconds;
  }
  std::printf("| all else | | %.3f | %.0f %% |\n| total | | %.3f | |\n", 1e3 * rest / n,
              100 * rest / total, 1e3 * total / n);
}

void print_phases()
{
  const Job job(read_parameter_file(workload_a, {}), 1);
  print_phases("A, a state, in the library", 2000, [&] {
    for (unsigned int k = 0; k < 2000; ++k)
      job.model->solve(job.loads->next());
  });
  print_phases("B, set-up and state, in the library", 1, [] {
    const auto model = build({}, workload_b);
    model->properties();
    model->solve(multiaxial);
  });
}

void print_kernels()
{
  const auto model = build({}, workload_a);
  const Body &body = *model->problem().body;
  const Solution solution = model->solve(multiaxial);
  const double rate = dgemm_rate();
  // Only the multiply-adds of the sums over nodes count, for 25 cells of 16 nodes and 16 points:
  // 27 for each pair of nodes, and 81 + 54 + 12 + 18 for each node.
  const double operations = 2. * 25 * 16 * (27 * 136 + 165 * 16);
  std::printf("\ndgemm of order 500: %.1f Gflop/s.\n\n| kernel on the paper's mesh | tangent, us | "
              "residual, us | share of dgemm |\n|---|---|---|---|\n",
              rate / 1e9);
  System system;
  const auto time = [&](Assembler &assembler, const Depth depth) {
    return least_seconds(
      100, [&] { assembler.assemble(model->state_of(solution).unknowns, nullptr, depth, system); });
  };
  for (const InstructionSet set : available_instruction_sets()) {
    const auto assembler = make_voigt_assembler(body, set);
    const double tangent = time(*assembler, Depth::tangent);
    std::printf("| Voigt, %s | %.0f | %.1f | %.0f %% |\n", name_of(set).c_str(), 1e6 * tangent,
                1e6 * time(*assembler, Depth::residual), 100 * operations / tangent / rate);
  }
  const auto pk1 = make_pk1_assembler(body);
  std::printf("| PK1 | %.0f | %.1f | |\n\n", 1e6 * time(*pk1, Depth::tangent),
              1e6 * time(*pk1, Depth::residual));
  for (const std::string formulation : {"pk2", "pk1"}) {
    const auto other = build({"Solver/Formulation=" + formulation}, workload_a);
    std::printf("The paper's multi-axial state with %s: %.3f ms.\n", formulation.c_str(),
                1e3 * least_seconds(30, [&] { other->solve(multiaxial); }));
  }
}

void print_accuracy()
{
  const Strings section = rectangle + neo_hooke;
  const Solution exact =
    build(section + in("Discretization", "Degree=8; Cells=6, 10"))->solve(general_strains);
  std::printf("\n| basis | degree | error 2e-3: cells, ms | error 1e-4 | error 1e-5 "
              "|\n|---|---|---|---|---|\n");
  for (const std::string basis : {"lagrange", "nurbs"})
    for (unsigned int degree = basis == "nurbs" ? 2 : 1; degree <= 6; ++degree) {
      std::printf("| %s | %u |", basis.c_str(), degree);
      unsigned int n = 1;
      for (const double wanted : {2e-3, 1e-4, 1e-5}) {
        for (; n <= 40; n += 1 + n / 6) {
          const auto model =
            build(section + Strings{"Discretization/Basis=" + basis,
                                    "Discretization/Degree=" + std::to_string(degree),
                                    "Discretization/Cells=" + std::to_string(n) + "," +
                                      std::to_string(2 * n)});
          if (distance(model->solve(general_strains), exact) < wanted) {
            std::printf(" %ux%u, %.2g |", n, 2 * n,
                        1e3 * least_seconds(5, [&] { model->solve(general_strains); }));
            break;
          }
        }
        if (n > 40)
          std::printf(" over 40x80 |");
      }
      std::printf("\n");
    }
}

void print_parallel()
{
  const Strings many = {"Loading/Samples=50000"};
  const double one = best_run(workload_a, many, 2).seconds;
  std::printf("\n50,000 states of A: %.1f s on one core; two threads give %.2f times that speed, "
              "and two ranks %.2f times.\n",
              one, one / best_run(workload_a, many, 2, 2).seconds,
              one / best_run(workload_a, many, 2, 1, 2).seconds);
  std::printf("B on two ranks that share the cells: %.2f s.\n",
              best_run(workload_b, {}, 2, 1, 2).seconds);
  std::cout
    << run(launcher(2) + Strings{"/proc/" + std::to_string(getpid()) + "/exe", "messages"}).text;

  const Scratch scratch;
  scratch.write("blade.sg", vabs_strips(150, 60, 8));
  const Outcome blade = best_run(
    scratch.write("blade.prm", "subsection Geometry\nset Shape = vabs\nset File = blade.sg\nend\n"),
    {});
  std::printf("A VABS section of 18,000 triangles and 8 materials: %.2f s.\n", blade.seconds);
}

/// On two ranks: what the parts of a campaign cost that do not shrink with more ranks.
void print_messages()
{
  constexpr unsigned int n = 2000;
  const Communicator world = Communicator::world();
  Mailbox mailbox;
  const std::string chunk(128 * sizeof(Load), 'x');
  const double start = seconds_now();
  for (unsigned int k = 0; k < 2 * n; ++k)
    if (k % 2 == world.rank())
      mailbox.send(1 - world.rank(), 0, k % 2 == 0 ? chunk : "");
    else
      while (!mailbox.receive()) {
      }
  const double round_trip = (seconds_now() - start) / n;
  mailbox.close();
  const Job job(read_parameter_file(workload_a, {"Loading/Samples=1000000"}), 1);
  if (!world.is_root())
    return;

  const Scratch scratch;
  const SharedFile file(scratch.write("results.csv", results_header()), true);
  const Solution solution = job.model->solve(job.loads->next());
  std::uint64_t offset = results_header().size();
  double writing = 0;
  for (std::uint64_t state = 0; state < 128 * std::uint64_t(n);) {
    std::string rows;
    for (unsigned int k = 0; k < 128; ++k)
      append_result(rows, state++, {}, solution);
    writing += least_seconds(1, [&] { file.write(rows, offset); });
    offset += rows.size();
  }
  writing += least_seconds(1, [&] { file.flush(); });
  const double drawing = least_seconds(3, [&] {
    for (unsigned int k = 0; k < 128 * n; ++k)
      job.loads->next();
  });
  const double reading =
    least_seconds(2, [&] { read_results(scratch / "results.csv", [](const Record &) {}); });
  std::printf("A chunk of 128 states (%.0f kB of rows): loads and reply between two ranks %.1f us; "
              "drawing its loads %.1f us; writing it %.0f us; reading it back %.0f us.\n",
              static_cast<double>(offset) / n / 1e3, 1e6 * round_trip, 1e6 * drawing / n,
              1e6 * writing / n, 1e6 * reading / n);
}

void print_memory()
{
  std::printf("\nPeak memory of A on 2x2 cells with HDF5, on two threads:");
  for (const std::string n : {"10000", "1000000"}) {
    const Outcome outcome = best_run(
      workload_a, {"Loading/Samples=" + n, "Output/HDF5=true", "Discretization/Cells=2"}, 1, 2);
    std::printf(" %s states, %.0f MB in %.0f s;", n.c_str(), outcome.peak_bytes / 1e6,
                outcome.seconds);
  }
  std::printf("\n");
}
} // namespace

int main(const int argc, const char *const *const argv)
try {
  set_up_process();
  const std::map<std::string, void (*)()> parts = {
    {"targets", print_targets},   {"phases", print_phases},     {"kernels", print_kernels},
    {"accuracy", print_accuracy}, {"parallel", print_parallel}, {"memory", print_memory},
    {"messages", print_messages}};
  for (const std::string &name :
       argc > 1 ? Strings(argv + 1, argv + argc) : Strings{"targets", "phases", "kernels"}) {
    if (parts.count(name) == 0)
      throw std::runtime_error(
        "Give any of: targets, phases, kernels, accuracy, parallel, memory.");
    parts.at(name)();
    std::fflush(stdout);
  }
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
