#pragma once

#include <cswp/solution.h>

#include "base/loads.h"

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace cswp::internal
{
/// In the order of Status.
constexpr std::array<const char *, 5> status_names = {"converged", "inverted", "limit_point",
                                                      "material_limit", "not_converged"};

/// A value for each column; NaN where a failed state has none.
using ResultRow = std::vector<double>;

/// What is stored of each state. results.csv, results.h5, the report and tables of loads all follow
/// this table, so a further result or load is a further line in its constructor.
class ResultTable
{
public:
  struct Column
  {
    enum class Kind
    {
      number,
      integer,
      status
    };

    std::string name;
    Kind kind;
    std::function<double(const Solution &)> value; ///< The column's value for a converged solution.
    bool includes_failures = false; ///< Whether #value also accepts a failed solution.
  };

  /// Columns that results.h5 holds as one array.
  struct Array
  {
    std::string name;
    std::vector<std::size_t> shape;   ///< The shape of one state's part.
    std::vector<std::size_t> columns; ///< The column of each entry, by rows.
  };

  /// The columns of an entry of the LoadList.
  struct LoadColumns
  {
    std::size_t load;
    std::size_t conjugate;              ///< For the temperature, the same column as #load.
    std::vector<std::size_t> stiffness; ///< A resultant's derivative with respect to each strain.
  };

  /// The number of columns in release 1.0. Scripts may count columns, so new columns go after
  /// these.
  static constexpr std::size_t n_released_columns = 46;

  explicit ResultTable(const LoadList &load_list, bool checks_buckling = false,
                       bool with_dissipation = false);

  /// If @p solution failed, the row has @p load, and why and where it ended.
  ResultRow row(std::uint64_t number, const Load &load, const Solution &solution) const;

  std::uint64_t state_of(const ResultRow &row) const
  {
    return static_cast<std::uint64_t>(row[state]);
  }
  Status status_of(const ResultRow &row) const
  {
    return static_cast<Status>(static_cast<int>(row[status]));
  }
  bool is_stable(const ResultRow &row) const { return row[stable] == 1; }

  bool is_buckled(const ResultRow &row) const { return stable_along && row[*stable_along] == 0; }
  std::optional<Point2> failure_place(const ResultRow &row) const;

  /// Gives a row of release 1.0 the later columns, as far as its own columns determine them.
  void upgrade(ResultRow &row) const;

  LoadList load_list;
  std::vector<Column> columns;
  std::vector<Array> arrays;
  std::vector<LoadColumns> loads;
  std::size_t state = 0;
  std::size_t status = 0;
  std::size_t stable = 0;
  std::size_t energy = 0;
  std::size_t max_von_mises = 0;
  std::size_t reached = 0;
  std::array<std::size_t, 2> failed_at{};
  std::size_t overlaps = 0;
  /// A solution does not know this value, so row() leaves the column empty.
  std::optional<std::size_t> stable_along;
  std::optional<std::size_t> max_plastic_strain; ///< Set together with #dissipation.
  std::optional<std::size_t> dissipation;
  std::optional<std::size_t> time; ///< Set if the loads have a time.

private:
  void add_actuation();
  std::size_t add(const std::string &name, const std::function<double(const Solution &)> &value,
                  Column::Kind kind = Column::Kind::number);
};
} // namespace cswp::internal
