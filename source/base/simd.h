#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <cmath>
#include <cstdint>
#include <cstring>
#include <string>
#include <variant>
#include <vector>

// Vector instructions chosen at run time. Code is written once for a Pack of any width, and
// dispatch() compiles it for each instruction set. deal.II's VectorizedArray cannot be used: its
// width is fixed when deal.II is built.

namespace cswp::internal
{
/// The value is the number of doubles in a register.
enum class InstructionSet
{
  baseline = 2,
  avx2 = 4,
  avx512 = 8
};

constexpr unsigned int n_lanes(const InstructionSet set)
{
  return static_cast<unsigned int>(set);
}

/// The instruction sets that this processor supports, widest last.
std::vector<InstructionSet> available_instruction_sets();

/// The widest, or the one that the environment variable CSWP_INSTRUCTION_SET names.
InstructionSet chosen_instruction_set();

std::string name_of(InstructionSet set);

/// Storage that may be viewed as packs of any width.
using AlignedDoubles = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// One double for each of @p width cells.
template <unsigned int width>
struct alignas(8 * width) [[gnu::may_alias]] Pack
{
  static constexpr unsigned int size = width;
  // NOLINTBEGIN(modernize-use-using): GCC drops a dependent vector_size from an alias.
  typedef double Lanes __attribute__((vector_size(8 * width)));
  typedef std::uint64_t Bits __attribute__((vector_size(8 * width)));
  // NOLINTEND(modernize-use-using)

  Pack() = default;
  /// From a vector expression, GCC would fill the lanes one by one.
  Pack(const double value)
  {
    for (unsigned int lane = 0; lane < width; ++lane)
      (*this)[lane] = value;
  }

  /// From and to memory of any alignment.
  static Pack load(const double *const place)
  {
    Pack pack;
    std::memcpy(&pack.lanes, place, sizeof(Lanes));
    return pack;
  }
  void store(double *const place) const { std::memcpy(place, &lanes, sizeof(Lanes)); }

  Pack &operator+=(const Pack &b)
  {
    lanes += b.lanes;
    return *this;
  }
  Pack &operator-=(const Pack &b)
  {
    lanes -= b.lanes;
    return *this;
  }
  Pack &operator*=(const Pack &b)
  {
    lanes *= b.lanes;
    return *this;
  }
  Pack &operator/=(const Pack &b)
  {
    lanes /= b.lanes;
    return *this;
  }
  friend Pack operator+(const Pack &a, const Pack &b) { return Pack(a) += b; }
  friend Pack operator-(const Pack &a, const Pack &b) { return Pack(a) -= b; }
  friend Pack operator*(const Pack &a, const Pack &b) { return Pack(a) *= b; }
  friend Pack operator/(const Pack &a, const Pack &b) { return Pack(a) /= b; }
  Pack operator-() const { return *this * -1.; }

  double sum() const
  {
    if constexpr (width == 2)
      return (*this)[0] + (*this)[1];
    else {
      const auto *const first = reinterpret_cast<const double *>(this);
      return (Pack<width / 2>::load(first) + Pack<width / 2>::load(first + width / 2)).sum();
    }
  }

  double operator[](const unsigned int lane) const
  {
    return reinterpret_cast<const double *>(this)[lane];
  }
  double &operator[](const unsigned int lane) { return reinterpret_cast<double *>(this)[lane]; }

  Lanes lanes;
};

/// Applies a scalar function to each lane.
template <unsigned int width, typename Function>
Pack<width> each_lane(const Pack<width> &a, const Function &function)
{
  Pack<width> result;
  for (unsigned int lane = 0; lane < width; ++lane)
    result[lane] = function(a[lane]);
  return result;
}

template <typename Function>
double each_lane(const double a, const Function &function)
{
  return function(a);
}

inline double inverse_cbrt(const double x)
{
  return 1 / std::cbrt(x);
}

/// x^(-1/3) for positive x, to rounding: the exponent's bits give a guess within 4 %, and each
/// pass raises the error to the fourth power.
template <unsigned int width>
Pack<width> inverse_cbrt(const Pack<width> &x)
{
  using P = Pack<width>;
  auto third = reinterpret_cast<typename P::Bits>(x.lanes) >> 2U;
  third += third >> 2U;
  third += third >> 4U;
  third += third >> 8U;
  third += third >> 16U;
  P r;
  r.lanes = reinterpret_cast<typename P::Lanes>(0x553EF0FF00000000U - third);
  for (unsigned int pass = 0; pass < 2; ++pass) {
    const P e = 1. - x * r * r * r;
    r += r * e * (1. / 3 + e * (2. / 9 + e * (14. / 81)));
  }
  return r;
}

/// Carries a pack's type into a generic lambda.
template <unsigned int width>
struct PackTag
{
  using type = Pack<width>;
};

#ifdef __x86_64__
#define CSWP_TARGET(features) [[gnu::target(features), gnu::flatten]]
#else
#define CSWP_TARGET(features)
#endif

template <typename Function>
CSWP_TARGET("avx512f,avx512dq,avx512vl,fma")
void run_avx512(const Function &function)
{
  function(PackTag<8>());
}

template <typename Function>
CSWP_TARGET("avx2,fma")
void run_avx2(const Function &function)
{
  function(PackTag<4>());
}

template <typename Function>
[[gnu::flatten]] void run_baseline(const Function &function)
{
  function(PackTag<2>());
}

/// Calls @p function with the PackTag of @p set. All that it calls is inlined into, and so
/// compiled as, code for that instruction set.
template <typename Function>
void dispatch(const InstructionSet set, const Function &function)
{
  if (set == InstructionSet::avx512)
    run_avx512(function);
  else if (set == InstructionSet::avx2)
    run_avx2(function);
  else
    run_baseline(function);
}

/// An @p Of<Pack> of any width. It carries packs through a virtual function.
template <template <typename> class Of>
using AnyWidth = std::variant<Of<Pack<2>>, Of<Pack<4>>, Of<Pack<8>>>;

/// Calls @p function with the content of an AnyWidth, as code for the instruction set of its width.
template <typename Any, typename Function>
void visit_packs(Any &any, const Function &function)
{
  if (auto *const widest = std::get_if<2>(&any))
    run_avx512([&](auto) { function(*widest); });
  else if (auto *const middle = std::get_if<1>(&any))
    run_avx2([&](auto) { function(*middle); });
  else
    run_baseline([&](auto) { function(*std::get_if<0>(&any)); });
}
} // namespace cswp::internal
