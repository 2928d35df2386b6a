#pragma once

#include <cswp/base/parameters.h>

#include "base/loads.h"

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace cswp::internal
{
/// The loads of a run, one after another. None holds them all, so memory does not grow with them.
class LoadSource
{
public:
  virtual ~LoadSource() = default;

  virtual std::uint64_t size() const = 0;
  virtual Load next() = 0;

  /// Tells the state that the last load led to, since a history goes on from there.
  virtual void note(const BeamStrains & /*strains*/, const Resultants & /*resultants*/,
                    const Actuation & /*actuation*/)
  {
  }

  std::vector<std::string> notes; ///< For the user.
  bool has_time = false;
};

/// From the unloaded state to a target, in equal steps.
void declare_path(Parameters &parameters);
std::unique_ptr<LoadSource> make_path(const Parameters &parameters, const LoadList &list);
Load path_target(const Parameters &parameters, const LoadList &list);

/// Sobol points in a box of loads.
void declare_sample(Parameters &parameters);
std::unique_ptr<LoadSource> make_sample(const Parameters &parameters, const LoadList &list);

/// The rows of a file. Reads it through once, so that a bad row is found before any solve.
void declare_table(Parameters &parameters);
std::unique_ptr<LoadSource> make_table(const std::string &path, const LoadList &list);

/// The rows of a file one after the other, each along a straight line in equal steps.
void declare_history(Parameters &parameters);
std::unique_ptr<LoadSource> make_history(const Parameters &parameters, const LoadList &list);
} // namespace cswp::internal
