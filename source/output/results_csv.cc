#include "output/results_csv.h"

#include "base/strings.h"

#include <fstream>

namespace cswp::internal
{
namespace
{
constexpr std::size_t n_columns = 46;

/// False at the end, and at a line with no end. A gap of any length costs no memory.
bool read_whole_line(std::istream &file, std::string_view &line)
{
  static thread_local std::array<char, 4096> buffer;
  if (!file.getline(buffer.data(), buffer.size()) || file.eof())
    return false;
  line = {buffer.data(), static_cast<std::size_t>(file.gcount()) - 1};
  return line.find('\0') == std::string_view::npos;
}

std::optional<Record> parse_row(const std::string_view line)
{
  const std::vector<std::string_view> cells = split(line, ',');
  if (cells.size() != n_columns)
    return {};
  const std::size_t status =
    std::find(status_names.begin(), status_names.end(), cells[1]) - status_names.begin();
  const std::optional<long long> state = to_integer(cells[0]);
  if (!state || status == status_names.size())
    return {};

  Record record;
  record.state = *state;
  record.status = static_cast<Status>(status);
  record.stable = cells[2] == "1";
  bool is_whole = true;
  auto cell = cells.begin() + 3;
  const auto next = [&] {
    const std::optional<double> value = to_number(*cell++);
    is_whole = is_whole && value;
    return value.value_or(std::nan(""));
  };
  for (unsigned int i = 0; i < 6; ++i)
    record.strains[i] = next();
  record.energy = next();
  for (unsigned int i = 0; i < 6; ++i)
    record.resultants[i] = next();
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = i; j < 6; ++j)
      record.stiffness[i][j] = record.stiffness[j][i] = next();
  return is_whole || record.status != Status::converged ? std::optional(record) : std::nullopt;
}
} // namespace

std::string results_header()
{
  std::string header =
    "state,status,stable,eps1,eps2,eps3,kappa1,kappa2,kappa3,energy,n1,n2,n3,m1,m2,m3";
  for (char i = '1'; i <= '6'; ++i)
    for (char j = i; j <= '6'; ++j)
      header += {',', 'C', i, j};
  return header + ",lambda1,lambda2,lambda3,mu1,mu2,mu3,iterations,min_J,max_von_mises\n";
}

std::string convergence_header()
{
  return "state,iteration,residual\n";
}

void append_result(std::string &text, const std::uint64_t state, const Load &load,
                   const Solution &solution)
{
  const auto add = [&text](const double value) {
    text += ',';
    if (!std::isnan(value))
      append_number(text, value);
  };
  text +=
    std::to_string(state) + ',' + status_names[static_cast<std::size_t>(solution.status())] + ',';
  if (!solution.converged()) {
    for (unsigned int i = 0; i < 6; ++i)
      add(load.is_free(i) ? std::nan("") : load.value(i));
    text += ',';
    for (unsigned int i = 0; i < 6; ++i)
      add(load.is_free(i) ? load.value(i) : std::nan(""));
    text.append(n_columns - 16, ',').append("\n");
    return;
  }

  const SolutionData &data = solution.data();
  text += data.stable ? '1' : '0';
  for (unsigned int i = 0; i < 6; ++i)
    add(data.strains[i]);
  add(data.energy);
  for (unsigned int i = 0; i < 6; ++i)
    add(data.resultants[i]);
  for (unsigned int i = 0; i < 6; ++i)
    std::for_each(data.stiffness[i].begin() + i, data.stiffness[i].end(), add);
  for (const Vector3 &multipliers : {data.multipliers.lambda, data.multipliers.mu})
    std::for_each(multipliers.begin(), multipliers.end(), add);
  text += ',' + std::to_string(solution.iterations());
  add(solution.min_J());
  add(solution.max_von_mises());
  text += '\n';
}

void append_convergence(std::string &text, const std::uint64_t state, const Solution &solution)
{
  const std::vector<double> residuals = solution.residuals();
  for (std::size_t k = 0; k < residuals.size(); ++k)
    text += std::to_string(state) + ',' + std::to_string(k) + ',' +
            (std::isfinite(residuals[k]) ? to_text(residuals[k]) : "") + '\n';
}

IntactRows read_results(const std::string &path, const std::function<void(const Record &)> &visit)
{
  std::ifstream file(path, std::ios::binary);
  std::string_view line;
  if (!read_whole_line(file, line) || std::string(line) + '\n' != results_header())
    return {};
  IntactRows intact = {0, line.size() + 1};
  while (read_whole_line(file, line)) {
    const std::optional<Record> record = parse_row(line);
    if (!record || record->state != intact.n_states)
      break;
    visit(*record);
    intact = {intact.n_states + 1, intact.n_bytes + line.size() + 1};
  }
  return intact;
}

std::uint64_t intact_convergence_bytes(const std::string &path, const std::uint64_t n_states)
{
  std::ifstream file(path, std::ios::binary);
  std::uint64_t n_bytes = 0;
  for (std::string_view line; read_whole_line(file, line); n_bytes += line.size() + 1)
    if (n_bytes > 0 && static_cast<std::uint64_t>(
                         to_integer(line.substr(0, line.find(','))).value_or(-1)) >= n_states)
      break;
  return n_bytes;
}

void Tally::add(const Record &record)
{
  ++n_states;
  ++by_status[static_cast<std::size_t>(record.status)];
  if (record.status == Status::converged)
    n_unstable += record.stable ? 0 : 1;
  else if (first_failures.size() < 20)
    first_failures.push_back(record);
  for (unsigned int i = 0; i < 6; ++i) {
    lowest[i] = std::fmin(lowest[i], record.strains[i]);
    highest[i] = std::fmax(highest[i], record.strains[i]);
  }
}
} // namespace cswp::internal
