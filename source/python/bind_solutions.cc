#include <cswp/output/pictures.h>

#include "python/bindings.h"

// Solving and buckling, and their numbers.

namespace cswp::python
{
namespace
{
/// @p plain is a Loads of _loads.py.
std::vector<Load> to_loads(const py::object &plain)
{
  const auto is_free = plain.attr("is_free").cast<std::vector<bool>>();
  const std::size_t n = std::max<std::size_t>(is_free.size(), 6);
  const std::vector<double> values = read_array(plain.attr("values"), n + 2);
  std::vector<Load> loads;
  for (const double *row = values.data(); row != values.data() + values.size(); row += n + 2) {
    Load &load =
      loads.emplace_back(BeamStrains{{row[0], row[1], row[2]}, {row[3], row[4], row[5]}});
    for (unsigned int i = 0; i < is_free.size(); ++i)
      if (i < 6 && is_free[i])
        load.prescribe(static_cast<Resultant>(i), row[i]);
      else if (i >= 6 && is_free[i])
        load.set_volume_ratio(i - 6, row[i]);
      else if (i >= 6)
        load.set_pressure(i - 6, row[i]);
    load.set_temperature(row[n]);
    if (!std::isnan(row[n + 1]))
      load.set_time(row[n + 1]);
  }
  return loads;
}

/// The numbers and the texts of some solutions.
class Results
{
public:
  Results(const Section &section, const std::size_t n)
    : section(section), n_chambers(section.chambers().size()), of_all(n), of_converged(n)
  {
    of_all.add("status", {}, &Solution::status);
    of_all.add("iterations", {}, &Solution::iterations);
    of_all.add("reached", {}, &Solution::reached);
    of_all.add("failed_at", {2}, &Solution::failed_at);

    Table<Solution> &table = of_converged;
    table.add("strains", {6}, &Solution::strains);
    table.add("energy", {}, &Solution::energy);
    table.add("resultants", {6}, &Solution::resultants);
    table.add("stiffness", {6, 6}, &Solution::stiffness);
    table.add("stable", {}, &Solution::stable);
    table.add("overlap_at", {2}, &Solution::overlap_at);
    table.add("multipliers", {6}, [](const Solution &s) {
      return std::array{s.multipliers().lambda, s.multipliers().mu};
    });
    table.add("min_J", {}, &Solution::min_J);
    table.add("max_von_mises", {}, &Solution::max_von_mises);
    table.add("max_plastic_strain", {}, &Solution::max_plastic_strain);
    table.add("dissipation", {}, &Solution::dissipation);
    table.add("time", {}, &Solution::time);
    table.add("pressures", {n_chambers}, [](const Solution &s) { return s.actuation().pressures; });
    table.add("volume_ratios", {n_chambers},
              [](const Solution &s) { return s.actuation().volume_ratios; });
    table.add("temperature", {}, [](const Solution &s) { return s.actuation().temperature; });
    table.add("derivatives", {n_chambers + 1, 7 + n_chambers},
              [this](const Solution &s) { return derivatives(s); });
  }

  /// Needs no lock on the interpreter.
  void fill(const std::size_t k, const Solution &solution)
  {
    of_all.fill(k, solution);
    if (!solution.converged()) {
      messages[k] = solution.message();
      return;
    }
    of_converged.fill(k, solution);
    for (const std::string &warning : section.warnings_for(solution))
      warned_states[warning].push_back(k);
  }

  py::object to_record() const
  {
    py::dict failures;
    for (const auto &[k, message] : messages)
      failures[py::int_(k)] = to_text(message);
    return record("Results", "arrays"_a = py::dict(**of_all.arrays, **of_converged.arrays),
                  "messages"_a = failures, "warned_states"_a = warned_states);
  }

private:
  /// A row for each pressure and for the temperature: energy, resultants and volume ratios.
  std::vector<double> derivatives(const Solution &solution) const
  {
    std::vector<double> rows((n_chambers + 1) * (7 + n_chambers));
    for (unsigned int k = 0; k <= n_chambers; ++k) {
      const LoadDerivatives by =
        k < n_chambers ? solution.by_pressure(k) : solution.by_temperature();
      flatten(by.volume_ratios,
              flatten(by.resultants, flatten(by.energy, &rows[k * (7 + n_chambers)])));
    }
    return rows;
  }

  const Section &section;
  std::size_t n_chambers;
  Table<Solution> of_all;
  Table<Solution> of_converged;
  std::map<std::size_t, std::string> messages;
  std::map<std::string, std::vector<std::size_t>> warned_states;
};

Solution solve(const Section &section, const py::object &loads, const Solution *const start,
               const bool is_step)
{
  const Load load = to_loads(loads).at(0);
  return unlocked([&] {
    if (is_step)
      return section.step(load, start != nullptr ? *start : section.solve(Load()));
    return start != nullptr ? section.solve(load, *start) : section.solve(load);
  });
}

py::object results_of(const Section &section, const Solution &solution)
{
  Results results(section, 1);
  results.fill(0, solution);
  return results.to_record();
}

py::object solve_many(const Section &section, const py::object &plain, const unsigned int n_threads,
                      const std::optional<py::function> &progress)
{
  const std::vector<Load> loads = to_loads(plain);
  Results results(section, loads.size());
  std::size_t n_done = 0;
  const auto report = [&] {
    if (progress)
      (*progress)(n_done, loads.size());
  };
  Unlocked work(report);
  const auto receive = [&](const std::size_t k, const Solution &solution) {
    results.fill(k, solution);
    n_done = k + 1;
    work.throw_if_stopped();
  };
  work.run([&] { section.solve_many(loads, receive, n_threads); });
  report();
  return results.to_record();
}

py::object to_record(const std::optional<CriticalPoint> &point)
{
  if (!point)
    return py::none();
  const auto &[pressures, volume_ratios, temperature] = point->actuation;
  return record("CriticalPoint", "strains"_a = to_array(point->strains, {6}),
                "resultants"_a = to_array(point->resultants, {6}),
                "pressures"_a = to_array(pressures, {pressures.size()}),
                "volume_ratios"_a = to_array(volume_ratios, {volume_ratios.size()}),
                "temperature"_a = temperature);
}

py::object events(const Solution &solution)
{
  py::list peaks;
  for (const auto &[quantity, place] : solution.peaks()) {
    const auto *const resultant = std::get_if<Resultant>(&quantity);
    const unsigned int i =
      resultant != nullptr ? static_cast<unsigned int>(*resultant) : std::get<1>(quantity);
    const std::string name = resultant == nullptr ? "pressure" + std::to_string(i + 1)
                                                  : (i < 3 ? "n" : "m") + std::to_string(i % 3 + 1);
    peaks.append(record("Peak", "quantity"_a = name, "place"_a = to_record(place)));
  }
  const std::optional<FirstYield> yield = solution.first_yield();
  const std::vector<double> residuals = solution.residuals();
  return record("Events", "critical_point"_a = to_record(solution.critical_point()),
                "sharp_turn"_a = to_record(solution.sharp_turn()), "peaks"_a = peaks,
                "first_yield"_a = yield ? record("FirstYield", "place"_a = to_record(yield->place),
                                                 "point"_a = to_array(yield->point, {2}))
                                        : py::none(),
                "mechanism"_a = to_record(solution.mechanism()),
                "residuals"_a = to_array(residuals, {residuals.size()}));
}

py::object estimate_tuple(const std::optional<ErrorEstimate> &estimate)
{
  if (!estimate)
    return py::none();
  const std::optional<Point2> &corner = estimate->sharp_corner;
  return py::make_tuple(estimate->resultants, estimate->strains, estimate->volumes,
                        estimate->peak_stress,
                        corner ? py::object(py::make_tuple(corner->x, corner->y)) : py::none());
}

py::object estimate_error(const Section &section, const Solution &solution)
{
  return estimate_tuple(unlocked([&] { return section.estimate_error(solution); }));
}

py::object estimate_recovery_error(const Section &section, const std::array<double, 6> &r)
{
  return estimate_tuple(unlocked([&] {
    return section.estimate_recovery_error({{r[0], r[1], r[2]}, {r[3], r[4], r[5]}});
  }));
}

py::tuple stability_along(const Section &section, const Solution &solution,
                          const std::vector<double> &half_wavelengths, const unsigned int n_threads)
{
  const StabilityAlong verdict =
    unlocked([&] { return section.stability_along(solution, half_wavelengths, n_threads); });
  return py::make_tuple(verdict.buckled, to_texts(verdict.warnings));
}

SignatureCurve signature_curve(const Section &section, const py::object &loads,
                               const std::vector<double> &half_wavelengths,
                               const unsigned int n_threads)
{
  const Load load = to_loads(loads).at(0);
  return unlocked([&] { return section.signature_curve(load, half_wavelengths, n_threads); });
}
} // namespace

void bind_solutions(py::module_ &module)
{
  py::class_<Solution>(module, "Solution", py::module_local()).def("events", events);
  py::class_<CriticalWave>(module, "Wave", py::module_local())
    .def_readonly("half_wavelength", &CriticalWave::half_wavelength)
    .def_readonly("load_factor", &CriticalWave::load_factor)
    .def("place", [](const CriticalWave &wave) {
      return wave.load_factor ? to_record(wave.place) : py::none();
    });
  py::class_<SignatureCurve>(module, "Curve", py::module_local())
    .def_readonly("waves", &SignatureCurve::waves)
    .def_readonly("minima", &SignatureCurve::minima)
    .def_readonly("lowest", &SignatureCurve::lowest)
    .def_readonly("reached", &SignatureCurve::reached)
    .def_readonly("is_confirmed", &SignatureCurve::is_confirmed)
    .def("warnings", [](const SignatureCurve &curve) { return to_texts(curve.warnings); });

  module.def("solve", solve)
    .def("results", results_of)
    .def("solve_many", solve_many)
    .def("estimate_error", estimate_error)
    .def("estimate_recovery_error", estimate_recovery_error)
    .def("stability_along", stability_along)
    .def("signature_curve", signature_curve)
    .def("to_html", [](const Section &section, const Solution &solution) {
      return to_text(unlocked([&] { return to_html(section, solution); }));
    });
}
} // namespace cswp::python
