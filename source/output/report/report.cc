#include "output/report/report.h"

#include "base/algebra.h"
#include "base/strings.h"
#include "base/version.h"
#include "output/buckling_files.h"
#include "output/files.h"
#include "output/report/charts.h"
#include "output/report/html.h"
#include "output/report/pictures.h"
#include "output/report/plot.h"
#include "output/summary.h"

#include <set>

namespace cswp::internal
{
namespace
{
constexpr const char *head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 960px; margin: 1.5em auto; padding: 0 1em; overflow-wrap: anywhere }
h1 { font-size: min(2em, 6vw) } h2 { border-bottom: 1px solid #ccc; margin-top: 1.6em }
h3 { font-size: 1em; margin-bottom: .3em }
.row { display: flex; flex-wrap: wrap; gap: 12px 24px; align-items: flex-start }
figure { margin: 0; max-width: 440px }
figcaption { font-size: 13px; text-align: center }
svg { max-width: 100%; height: auto; font-size: 11px }
.wide { min-width: 560px } .scroll { overflow-x: auto; max-width: 100% }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; white-space: nowrap }
td, th { padding: 2px 10px; text-align: right; border-bottom: 1px solid #eee }
th:first-child { text-align: left }
.key { margin: 0 .5em; display: inline-block }
.key i { display: inline-block; width: .9em; height: .9em; margin-right: .3em }
.result { font-size: 17px; margin: .4em 0 } .aside { color: #555; font-size: 13px }
.events { list-style: none; padding: 0 }
.events li { background: #f3f6fa; border-left: 4px solid #6b9ac8; padding: .4em .8em; margin: .4em 0; white-space: pre-line }
.events .remark { background: #fff4dd; border-color: #e08214 }
.pairs { white-space: normal } .pairs td, .pairs th { overflow-wrap: normal } .pairs th { font-weight: normal }
.row > div { max-width: 100% } .row > div > h3:first-child { margin-top: 0 }
.tip { fill: transparent } .tip:hover { fill: #0003 }
summary { cursor: pointer; font-weight: bold; margin: .8em 0 }
pre { background: #f6f6f6; padding: 1em; font-size: 13px; white-space: pre-wrap }
</style>
)";

std::string table(const TextRows &rows, const bool has_header = true)
{
  std::string html;
  for (const auto &row : rows) {
    std::string cells;
    for (const std::string &cell : row)
      cells += element(&cell == row.data() || (has_header && &row == rows.data()) ? "th" : "td", "",
                       escape(cell));
    html += element("tr", "", cells);
  }
  return element("div", "class='scroll'",
                 element("table", has_header ? "" : "class='pairs'", html));
}

std::string part(const std::string &title, const std::string &content)
{
  return element("h2", "", title) + "\n" + content + "\n";
}

std::string titled(const std::string &title, const TextRows &rows, const bool has_header = true)
{
  return element("h3", "", escape(title)) + table(rows, has_header);
}

std::string what_happened(const ReportContent &content)
{
  std::string html;
  for (const std::string &sentence : content.result)
    html += element("p", "class='result'", escape(sentence));
  std::string events;
  for (const auto &[text, is_warning] : content.events)
    events += element("li", is_warning ? "class='remark'" : "", escape(text));
  return html + (events.empty() ? "" : element("ul", "class='events'", events));
}

std::string section_part(const Section &section, const Properties &properties, const Tally &tally)
{
  return part(
    "Section",
    row_of(
      draw_section(section, tally.first_places) +
      element("div", "",
              titled("Area and centers", property_rows(properties, section.chambers()), false)) +
      (properties.handbook
         ? element("div", "",
                   titled("Handbook values, about the centroid",
                          handbook_rows(*properties.handbook, properties.area), false))
         : "") +
      element("div", "",
              titled("Stiffnesses, about the tension center", stiffness_rows(properties), false))));
}

std::string recovered_stresses(const Section &section, const Recovery &recovery)
{
  std::string html =
    element("p", "",
            escape("Saint-Venant's linear solution under " + recovery.loads_text() + ".")) +
    row_of(draw_recovery(section, recovery));
  for (const auto &[title, rows] : recovery.tables())
    html += titled(title, rows);
  return html;
}

std::string matrices_at_rest(const Properties &properties)
{
  std::string html;
  for (const auto &[title, rows] : linear_matrices(properties))
    html += titled(title, rows);
  return html + titled("Tangent stiffness " + about_reference(properties) +
                         ": the slope of the nonlinear law at zero strain",
                       matrix_rows(properties.tangent));
}

std::string failures(const Tally &tally)
{
  if (tally.first_failures.empty())
    return "";
  const ResultTable &results = tally.table;
  TextRows rows = {{"State", "Cause", "Load factor reached"}};
  std::vector<std::size_t> prescribed;
  for (const ResultTable::LoadColumns &columns : results.loads)
    for (const std::size_t k : std::set{columns.load, columns.conjugate})
      if (std::any_of(tally.first_failures.begin(), tally.first_failures.end(),
                      [k](const ResultRow &row) { return std::abs(row[k]) > 0; }))
        rows[0].push_back(results.columns[prescribed.emplace_back(k)].name);
  rows[0].emplace_back(tally.n_local > 0 ? "Local failure at" : "");

  for (const ResultRow &row : tally.first_failures) {
    const double reached = row[results.reached];
    rows.push_back({std::to_string(results.state_of(row)), name_of(verdict_of(results, row)),
                    std::isnan(reached) ? "" : to_text(std::floor(1000 * reached) / 10) + " %"});
    for (const std::size_t k : prescribed)
      rows.back().push_back(std::isnan(row[k]) ? "" : to_text(row[k], 3));
    const std::optional<Point2> place = results.failure_place(row);
    rows.back().push_back(place ? to_text(place->x, 4) + ", " + to_text(place->y, 4) : "");
  }
  return titled(tally.n_failed() > tally.first_failures.size() ? "The first failed states"
                                                               : "Failed states",
                rows);
}

/// Nothing unless it has yielded.
std::string plastic_state(const Section &section, const Solution &solution)
{
  if (!(solution.max_plastic_strain() > 0))
    return "";

  // Against the force and moment that the largest stress would give over the whole section.
  const Properties properties = section.properties();
  const std::vector<double> pressures = solution.actuation().pressures;
  bool is_released =
    max_norm(pressures.data(), pressures.size()) <= 1e-4 * solution.max_von_mises();
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    is_released = is_released && std::abs(solution.resultants()[i]) <=
                                   1e-4 * solution.max_von_mises() * properties.area *
                                     (i < 3 ? 1 : std::sqrt(properties.area));

  return element("h3", "", is_released ? "Plastic strain and residual stress" : "Plastic strain") +
         element("p", "",
                 "The dissipation is " + to_text(solution.dissipation(), 5) +
                   " per unit length, and the largest plastic strain at a Gauss point is " +
                   to_text(solution.max_plastic_strain(), 4) + ". " +
                   (is_released ? "No force, moment or pressure acts, so all stresses of this "
                                  "state are residual stresses."
                                : "For the residual stress, end a history with a row in which the "
                                  "forces and moments are 0.")) +
         row_of(
           draw_plastic(section, solution, is_released ? "Residual axial stress" : "Axial stress"));
}

std::string buckling(const Section &section, const SignatureCurve &curve,
                     const std::string &verdict)
{
  constexpr std::size_t most_drawn = 12;
  const std::vector<NamedWave> waves = notable_waves(curve);
  std::string modes;
  for (std::size_t k = 0; k < waves.size(); ++k)
    if (k < most_drawn || waves[k].wave.half_wavelength == curve.lowest->half_wavelength)
      modes += draw_mode(section, waves[k].wave, waves[k].name);
  return element("p", "style='white-space:pre-line'", escape(verdict)) + chart_signature(curve) +
         row_of(modes);
}
} // namespace

ReportPart buckling_part(const Section &section, const SignatureCurve &curve,
                         const std::string &verdict)
{
  return {"Buckling along the beam", [=] { return buckling(section, curve, verdict); }};
}

ReportPart recovery_part(const Section &section, const Recovery &recovery)
{
  return {"Recovered stresses", [=] { return recovered_stresses(section, recovery); }};
}

void write_report(const std::string &path, const StoredRun &run, const Section &section,
                  const Tally &tally, const ReportContent &content)
{
  const Properties &properties = run.properties;
  std::string html = element("h1", "", escape(content.title)) + what_happened(content);
  if (content.last_real)
    html += part(
      "Last state that a real beam can reach",
      row_of(draw_beam(section, *content.last_real) + draw_deformed(section, *content.last_real)));
  if (!content.is_path)
    html += part("Distribution of the states", chart_coverage(run) + failures(tally));
  else if (const std::string charts = content.last ? chart_path(run, content.marks) : "";
           !charts.empty())
    html += part("Along the path", charts);
  for (const ReportPart &own : content.parts)
    html += part(own.title, own.draw());
  if (content.critical)
    html += part("Loss of stability",
                 row_of(draw_mode(section, content.critical->first, content.critical->second)));
  if (content.last)
    html +=
      part("Last converged state",
           element("p", "", "The section and the beam are deformed to true scale.") +
             row_of(draw_beam(section, *content.last) + draw_deformed(section, *content.last)) +
             plastic_state(section, *content.last) +
             titled("Strains and resultants " + about_reference(properties),
                    state_rows(*content.last, properties)) +
             titled("Tangent stiffness " + about_reference(properties),
                    matrix_rows(content.last->stiffness())));
  html += section_part(section, properties, tally);

  constexpr std::size_t longest = 100'000;
  html += content.is_path && !content.last
            ? part("Linear matrices", matrices_at_rest(properties))
            : folded("Linear matrices", matrices_at_rest(properties));
  html += folded(
    "Parameters",
    element("pre", "",
            escape(run.parameters.substr(0, longest)) +
              (run.parameters.size() > longest ? "\n(The rest is in parameters.prm.)" : "")));
  html += aside(std::string("cswp ") + version() + ", " + std::to_string(section.n_dofs()) +
                " unknowns.");
  write_file(path, head + element("title", "", escape(content.title)) + "</head>\n" +
                     element("body", "", html) + "</html>\n");
}
} // namespace cswp::internal
