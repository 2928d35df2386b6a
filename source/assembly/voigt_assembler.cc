#include "assembly/voigt_kernel.h"
#include "base/assertions.h"

namespace cswp::internal
{
namespace
{
class VoigtAssembler : public Assembler
{
public:
  VoigtAssembler(const Body &body, const InstructionSet set)
    : body(body), set(set),
      batches(std::make_shared<const std::vector<CellBatch>>(make_batches(body, n_lanes(set))))
  {
    for (const CellBatch &batch : *batches)
      work.resize(std::max(work.size(), n_lanes(set) * work_size(batch)));
  }

  std::unique_ptr<Assembler> clone() const override
  {
    return std::make_unique<VoigtAssembler>(*this);
  }

  void assemble(const Unknowns &unknowns, const Unknowns *const previous, const Depth depth,
                System &system) override
  {
    Assert(previous == nullptr || previous->values.size() == unknowns.values.size(),
           dealii::ExcInternalError());
    system.reset(body, unknowns.layout, depth);
    if (depth == Depth::tangent)
      run<Depth::tangent>(unknowns, previous, system);
    else
      run<Depth::residual>(unknowns, previous, system);
  }

private:
  template <Depth depth>
  void run(const Unknowns &unknowns, const Unknowns *const previous, System &system)
  {
    dispatch(set, [&](const auto tag) {
      VoigtKernel<typename decltype(tag)::type> kernel(body, unknowns, previous, system);
      for (const CellBatch &batch : *batches)
        kernel.template add<depth>(batch, work);
      kernel.finish();
    });
  }

  const Body &body;
  InstructionSet set;
  std::shared_ptr<const std::vector<CellBatch>> batches;
  AlignedDoubles work;
};
} // namespace

std::unique_ptr<Assembler> make_voigt_assembler(const Body &body, const InstructionSet set)
{
  return std::make_unique<VoigtAssembler>(body, set);
}
} // namespace cswp::internal
