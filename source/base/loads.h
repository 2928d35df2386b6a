#pragma once

#include <cswp/base/types.h>

#include <string>
#include <vector>

namespace cswp::internal
{
/// One of the quantities that drive a section. Either it or its conjugate is prescribed.
struct LoadComponent
{
  enum class Kind
  {
    strain,
    curvature,
    pressure,
    temperature
  };

  std::string name; ///< The name of the load's column.
  /// The name of the conjugate's column. Empty if no conjugate can be prescribed.
  std::string conjugate;
  Kind kind = Kind::strain;
};

/// Every list starts with the beam strains. Only they change with the reference point.
constexpr unsigned int n_beam_strains = 6;

/// What is prescribed for one component.
struct Prescribed
{
  double value = 0;
  bool is_conjugate = false;
};

/// The temperatures between which all stress-free stretches are positive, ends excluded.
struct TemperatureRange
{
  double lowest;
  double highest;
};

/// The loads of a section: the beam strains, a pressure for each chamber, and the temperature if a
/// material expands. That is the order of the solver's unknowns and of all files.
class LoadList
{
public:
  explicit LoadList(unsigned int n_chambers = 0, std::optional<TemperatureRange> temperatures = {});

  unsigned int size() const { return components.size(); }
  const LoadComponent &operator[](const unsigned int i) const { return components[i]; }
  auto begin() const { return components.begin(); }
  auto end() const { return components.end(); }

  bool has_temperature() const { return temperatures.has_value(); }
  unsigned int n_chambers() const { return size() - n_beam_strains - (has_temperature() ? 1 : 0); }

  Prescribed prescribed(const Load &load, unsigned int i) const;

  /// From one entry for each component.
  Load make_load(const std::vector<Prescribed> &entries) const;

  /// Why component @p i cannot take a finite value, with the remedy; nothing if it can.
  std::optional<std::string> fault(unsigned int i, Prescribed entry) const;

  /// Throws InputError unless the section can take it.
  void check(const Load &load) const;

  /// Whether it prescribes the unloaded state.
  bool is_zero(const Load &load) const;

  /// Component @p i of a state, or its conjugate.
  double value(unsigned int i, bool is_conjugate, const BeamStrains &strains,
               const Resultants &resultants, const Actuation &actuation) const;

  /// Such as "kappa1 = 0.077, m2 = 3": what a state has reached of all that @p load drives,
  /// or that the load @p before it drove.
  std::string describe(const Load &load, const BeamStrains &strains, const Resultants &resultants,
                       const Actuation &actuation, const Load &before = {}) const;

  /// Whether loads have a time, as along a history of a law that depends on it.
  bool has_time = false;

private:
  bool is_driven(const Load &load, unsigned int i) const;

  std::vector<LoadComponent> components;
  std::optional<TemperatureRange> temperatures;
};
} // namespace cswp::internal
