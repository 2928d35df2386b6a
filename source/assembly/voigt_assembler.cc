#include "assembly/voigt_kernel.h"
#include "base/assertions.h"

namespace cswp::internal
{
namespace
{
AnyWidth<KernelWork> make_work(const InstructionSet set, const std::vector<CellBatch> &batches)
{
  if (set == InstructionSet::avx512)
    return KernelWork<Pack<8>>(batches);
  if (set == InstructionSet::avx2)
    return KernelWork<Pack<4>>(batches);
  return KernelWork<Pack<2>>(batches);
}

class VoigtAssembler : public Assembler
{
public:
  VoigtAssembler(const Body &body, const InstructionSet set)
    : body(body),
      batches(std::make_shared<const std::vector<CellBatch>>(make_batches(body, n_lanes(set)))),
      work(make_work(set, *batches))
  {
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
    visit_packs(work, [&](auto &own) {
      VoigtKernel kernel(body, unknowns, previous, own, system);
      for (const CellBatch &batch : *batches)
        kernel.template add<depth>(batch);
      kernel.finish();
    });
  }

  const Body &body;
  std::shared_ptr<const std::vector<CellBatch>> batches;
  AnyWidth<KernelWork> work;
};
} // namespace

std::unique_ptr<Assembler> make_voigt_assembler(const Body &body, const InstructionSet set)
{
  return std::make_unique<VoigtAssembler>(body, set);
}
} // namespace cswp::internal
