#include "app/command_line.h"
#include "app/job.h"
#include "app/process.h"
#include "app/studies/buckling_request.h"
#include "base/phases.h"
#include "benchmarks/yardsticks.h"

#include <cstdio>
#include <iostream>

// Prints the figures of doc/performance.md. Machines are noisy, so each figure is also a ratio
// within one run, and each time is the least of several.

using namespace cswp;
using namespace cswp::testing;

namespace
{
const std::string paper_file = source_path("tests/benchmarks/paper_square.prm");
const std::string large_file = source_path("tests/benchmarks/large_square.prm");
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
    // Some sampled states lie beyond a limit point, and plain Newton loses a few more.
    if (outcome.code != 0 && (outcome.code != 3 || !outcome.says("did not converge; the first")))
      throw std::runtime_error("The program failed: " + outcome.text);
    if (k == 0 || outcome.seconds < best.seconds)
      best = outcome;
  }
  return best;
}

void print_runs()
{
  const double y = lu_seconds();
  const double a = best_run(paper_file, {}, 5).seconds / 2000;
  const double plain = best_run(paper_file, textbook, 1).seconds / 2000;
  const Outcome tiny = best_run(large_file, {"Discretization/Cells=2"}, 5);
  const Outcome middle = best_run(large_file, {"Discretization/Cells=28"}, 5);
  const Outcome large = best_run(large_file, {});
  const double mumps = mumps_seconds(build({}, large_file), multiaxial);
  std::printf("One LAPACK LU of order 198: %.3f ms. One warm Amesos MUMPS factorization of the "
              "large square: %.3f s.\n\n",
              1e3 * y, mumps);
  std::printf("| run | measured |\n|---|---|\n");
  std::printf(
    "| The paper's square, a run of 2,000 states, over their number | %.3f ms = %.1f such LUs |\n",
    1e3 * a, a / y);
  std::printf("| The same by the textbook route | %.1f ms, %.1f times as long |\n", 1e3 * plain,
              plain / a);
  std::printf("| The large square | %.2f s = %.1f such factorizations; %.2f GB |\n", large.seconds,
              large.seconds / mumps, large.peak_bytes / 1e9);
  std::printf("| From 28x28 to 90x90, less a run on 2x2 (%.2f s, %.2f GB) | %.1f times the time, "
              "%.1f times the memory |\n",
              tiny.seconds, tiny.peak_bytes / 1e9,
              (large.seconds - tiny.seconds) / (middle.seconds - tiny.seconds),
              (large.peak_bytes - tiny.peak_bytes) / (middle.peak_bytes - tiny.peak_bytes));
}

/// Each is a whole run, with its start, its mesh and its failed states.
void print_sections()
{
  const double y = lu_seconds();
  std::printf("\n| section, a state of 256 | unknowns | ms | LUs of order 198 (%.3f ms) "
              "|\n|---|---|---|---|\n",
              1e3 * y);
  for (const std::string name : {"angle", "tube", "i_beam", "polygon"}) {
    const std::string file = source_path("tests/benchmarks/" + name + ".prm");
    const double seconds = best_run(file, {}, 2).seconds / 256;
    std::printf("| %s | %zu | %.1f | %.0f |\n", name.c_str(), build({}, file).n_dofs(),
                1e3 * seconds, seconds / y);
  }
  const double robot = best_run(source_path("parameter_files/soft_robot.prm"), {}).seconds;
  std::printf("\nThe whole run of soft_robot.prm: %.2f s = %.0f such LUs.\n", robot, robot / y);
}

void print_buckling()
{
  const double y = lu_seconds();
  Job job(read_parameter_file(source_path("tests/benchmarks/purlin.prm"), {}), 1);
  const std::vector<double> lengths = read_half_wavelengths(job.input, *job.section);
  std::printf("\n| the purlin's curve of %zu half-wavelengths, with its minima and its check | ms "
              "each | LUs of order 198 (%.3f ms) |\n|---|---|---|\n",
              lengths.size(), 1e3 * y);
  const Load free =
    Load().prescribe(Resultant::n3, 0).prescribe(Resultant::m1, 0).prescribe(Resultant::m2, 0);
  for (const auto &entry :
       {std::pair("pressed", Load(free).prescribe(Resultant::n3, -15)),
        {"bent", Load(free).prescribe(Resultant::m1, 126.55)},
        {"pressed and twisted", Load(BeamStrains{{0, 0, -5e-4}, {0, 0, 1e-3}})}}) {
    const double seconds =
      least_seconds(
        3, [&] { static_cast<void>(job.section->signature_curve(entry.second, lengths, 1)); }) /
      static_cast<double>(lengths.size());
    std::printf("| %s | %.1f | %.0f |\n", entry.first, 1e3 * seconds, seconds / y);
  }
}

void print_plasticity()
{
  const Job job(read_parameter_file(paper_file, {}), 1);
  std::vector<Load> loads(500);
  for (Load &load : loads)
    load = job.loads->next();
  const double elastic =
    least_seconds(5, [&] { static_cast<void>(job.section->solve_many(loads, 1)); }) /
    static_cast<double>(loads.size());
  std::printf("\n| on the paper's mesh | ms | elastic states (%.3f ms) |\n|---|---|---|\n",
              1e3 * elastic);
  const auto print = [&](const char *const name, const unsigned int n,
                         const std::function<void()> &work) {
    const double seconds = least_seconds(5, work) / n;
    std::printf("| %s | %.3f | %.1f |\n", name, 1e3 * seconds, seconds / elastic);
  };

  // A tenth of the sampled strains is some 30 times those of first yield.
  loads.resize(25);
  const Section section =
    build(paper_square + mild_steel + Strings{"Material/Isotropic hardening=2000"});
  for (const auto &entry : {std::pair("an increment of a tenth of the way, by step()", 10U),
                            {"the same of a hundredth", 100U}})
    print(entry.first, entry.second * loads.size(), [&] {
      for (const Load &load : loads) {
        Solution state = section.solve({});
        for (unsigned int k = 1; k <= entry.second; ++k)
          state = section.step(load.scaled(0.1 * k / entry.second), state);
        static_cast<void>(state.energy());
      }
    });
  print("the whole way, by solve()", loads.size(), [&] {
    for (const Load &load : loads)
      static_cast<void>(section.solve(load.scaled(0.1)).energy());
  });
}

void print_ranks()
{
  const Strings finer = {"Discretization/Cells=182"};
  const Outcome one = best_run(large_file, finer, 4);
  const double two = best_run(large_file, finer, 4, 1, 2).seconds;
  std::printf("\nThe large square with 400,000 unknowns: %.1f s and %.2f GB on one rank, and %.2f "
              "times that speed on two.\n",
              one.seconds, one.peak_bytes / 1e9, one.seconds / two);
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
  const Job job(read_parameter_file(paper_file, {}), 1);
  print_phases("The paper's square, a state, in the library", 2000, [&] {
    for (unsigned int k = 0; k < 2000; ++k)
      static_cast<void>(job.section->solve(job.loads->next()));
  });
  const Job beam(read_parameter_file(source_path("tests/benchmarks/i_beam.prm"), {}), 1);
  print_phases("The I, a state, in the library", 64, [&] {
    for (unsigned int k = 0; k < 64; ++k)
      static_cast<void>(beam.section->solve(beam.loads->next()));
  });
  print_phases("The large square, set-up and state, in the library", 1, [] {
    const Section section = build({}, large_file);
    section.properties();
    static_cast<void>(section.solve(multiaxial));
  });
}

void print_kernels()
{
  const Section section = build({}, paper_file);
  const Body &body = *model_of(section).problem().body;
  const Solution solution = section.solve(multiaxial);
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
      100, [&] { assembler.assemble(state_of(solution).unknowns, nullptr, depth, system); });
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
    const auto other = build({"Solver/Formulation=" + formulation}, paper_file);
    std::printf("The paper's multi-axial state with %s: %.3f ms.\n", formulation.c_str(),
                1e3 * least_seconds(30, [&] { static_cast<void>(other.solve(multiaxial)); }));
  }
}

void print_accuracy()
{
  const Strings bar = rectangle + neo_hooke;
  const Solution exact =
    build(bar + in("Discretization", "Degree=8; Cells=6, 10")).solve(general_strains);
  std::printf("\n| basis | degree | error 2e-3: cells, ms | error 1e-4 | error 1e-5 "
              "|\n|---|---|---|---|---|\n");
  for (const std::string basis : {"lagrange", "nurbs"})
    for (unsigned int degree = basis == "nurbs" ? 2 : 1; degree <= 6; ++degree) {
      std::printf("| %s | %u |", basis.c_str(), degree);
      unsigned int n = 1;
      for (const double wanted : {2e-3, 1e-4, 1e-5}) {
        for (; n <= 40; n += 1 + n / 6) {
          const Section section =
            build(bar + Strings{"Discretization/Basis=" + basis,
                                "Discretization/Degree=" + std::to_string(degree),
                                "Discretization/Cells=" + std::to_string(n) + "," +
                                  std::to_string(2 * n)});
          if (distance(section.solve(general_strains), exact) < wanted) {
            std::printf(
              " %ux%u, %.2g |", n, 2 * n,
              1e3 * least_seconds(5, [&] { static_cast<void>(section.solve(general_strains)); }));
            break;
          }
        }
        if (n > 40)
          std::printf(" over 40x80 |");
      }
      std::printf("\n");
    }
}

/// The coarsest refinement of a default mesh that is accurate in a rubber, with each element.
void print_rubber()
{
  std::printf(
    "\n| section | displacement element: unknowns, error, ms | mixed element |\n|---|---|---|\n");
  const BeamStrains strains = {{0.05, 0.05, 0.1}, {0.1, 0.05, 0.1}};
  for (const std::string name : {"angle", "tube", "polygon"}) {
    const auto section_with = [&](const std::string &mesher, const std::string &element,
                                  const double refinements, const double degree = 3) {
      return Section::from_file(source_path("tests/benchmarks/" + name + ".prm"),
                                {{"Material/Bulk modulus", 5000},
                                 {"Discretization/Mesher", mesher},
                                 {"Discretization/Element", element},
                                 {"Discretization/Refinements", refinements},
                                 {"Discretization/Degree", degree}});
    };
    const Solution exact = section_with("blocks", "mixed", 1, 5).solve(strains);
    std::printf("| %s |", name.c_str());
    for (const auto &[mesher, element] : {std::pair("1.1", "displacement"), {"blocks", "mixed"}})
      for (int refinements = 0;; ++refinements) {
        const Section section = section_with(mesher, element, refinements);
        if (const double error = distance(section.solve(strains), exact);
            error < 2e-3 || refinements == 2) {
          std::printf(" %zu, %.1e, %.3g |", std::size_t(section.n_dofs()), error,
                      1e3 * least_seconds(3, [&] { static_cast<void>(section.solve(strains)); }));
          break;
        }
      }
    std::printf("\n");
  }
}

void print_parallel()
{
  const Strings many = {"Loading/Samples=50000"};
  const double one = best_run(paper_file, many, 2).seconds;
  std::printf("\n50,000 states of the paper's square: %.1f s on one core; two threads give %.2f "
              "times that speed, "
              "and two ranks %.2f times.\n",
              one, one / best_run(paper_file, many, 2, 2).seconds,
              one / best_run(paper_file, many, 2, 1, 2).seconds);
  std::printf("The large square on two ranks that share the cells: %.2f s.\n",
              best_run(large_file, {}, 2, 1, 2).seconds);

  const Scratch scratch;
  scratch.write("blade.sg", vabs_strips(150, 60, 8));
  const Outcome blade = best_run(
    scratch.write("blade.prm", "subsection Geometry\nset Shape = vabs\nset File = blade.sg\nend\n"),
    {});
  std::printf("A VABS section of 18,000 triangles and 8 materials: %.2f s.\n", blade.seconds);
}

void print_memory()
{
  std::printf("\nPeak memory of a campaign on 2x2 cells with HDF5, on two threads:");
  for (const std::string n : {"10000", "1000000"}) {
    const Outcome outcome = best_run(
      paper_file, {"Loading/Samples=" + n, "Output/HDF5=true", "Discretization/Cells=2"}, 1, 2);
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
    {"runs", print_runs},         {"sections", print_sections},     {"ranks", print_ranks},
    {"buckling", print_buckling}, {"plasticity", print_plasticity}, {"phases", print_phases},
    {"kernels", print_kernels},   {"accuracy", print_accuracy},     {"parallel", print_parallel},
    {"memory", print_memory},     {"rubber", print_rubber}};
  for (const std::string &name : argc > 1 ? Strings(argv + 1, argv + argc)
                                          : Strings{"runs", "sections", "ranks", "buckling",
                                                    "plasticity", "phases", "kernels"}) {
    if (parts.count(name) == 0)
      throw std::runtime_error(
        "Give any of: runs, sections, ranks, buckling, plasticity, phases, kernels, "
        "accuracy, rubber, parallel, memory.");
    parts.at(name)();
    std::fflush(stdout);
  }
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
