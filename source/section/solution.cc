#include <cswp/base/errors.h>

#include "analysis/solution_data.h"
#include "base/strings.h"

namespace cswp
{
Solution::Solution(std::shared_ptr<const internal::SolutionData> data) : shared(std::move(data)) {}

const internal::SolutionData &Solution::result() const
{
  if (!converged())
    throw NotConverged(shared->message);
  return *shared;
}

Status Solution::status() const
{
  return shared->equilibrium.progress.status;
}

std::string Solution::message() const
{
  return shared->message;
}

unsigned int Solution::iterations() const
{
  return shared->equilibrium.progress.effort.iterations;
}

std::vector<double> Solution::residuals() const
{
  return shared->residuals;
}

std::optional<CriticalPoint> Solution::critical_point() const
{
  return shared->critical_point;
}

std::optional<CriticalPoint> Solution::sharp_turn() const
{
  return shared->sharp_turn;
}

std::vector<Peak> Solution::peaks() const
{
  return shared->peaks;
}

std::optional<FirstYield> Solution::first_yield() const
{
  return shared->first_yield;
}

std::optional<CriticalPoint> Solution::mechanism() const
{
  return shared->mechanism;
}

double Solution::dissipation() const
{
  return result().dissipation;
}

double Solution::max_plastic_strain() const
{
  return result().equilibrium.state().max_plastic_strain;
}

double Solution::time() const
{
  return result().equilibrium.time;
}

double Solution::reached() const
{
  return shared->equilibrium.progress.reached;
}

std::optional<Point2> Solution::failed_at() const
{
  return shared->failure_place;
}

std::optional<Point2> Solution::overlap_at() const
{
  return result().overlap_place;
}

BeamStrains Solution::strains() const
{
  return result().place.strains;
}

Actuation Solution::actuation() const
{
  return result().place.actuation;
}

LoadDerivatives Solution::by_pressure(const unsigned int chamber) const
{
  if (chamber >= result().by_pressures.size())
    throw InputError(
      "There is no chamber with the index " + std::to_string(chamber) + ": the section has " +
      internal::count_of(result().by_pressures.size(), "chamber") + ", counted from 0.");
  return result().by_pressures[chamber];
}

LoadDerivatives Solution::by_temperature() const
{
  return result().by_temperature;
}

double Solution::energy() const
{
  return result().energy;
}

Resultants Solution::resultants() const
{
  return result().place.resultants;
}

Matrix6 Solution::stiffness() const
{
  return result().stiffness;
}

bool Solution::stable() const
{
  return result().stable;
}

Multipliers Solution::multipliers() const
{
  return result().multipliers;
}

double Solution::min_J() const
{
  return result().equilibrium.state().min_J;
}

double Solution::max_von_mises() const
{
  return result().max_von_mises;
}
} // namespace cswp
