#include "app/row_store.h"

#include "app/process.h"

namespace cswp::internal
{
RowStore::RowStore(const CommandLine &command, const Job &job)
  : name_of_folder(command.output), job(job)
{
  on_root([&] {
    folder.emplace(command, fingerprint_of(job.input, job.section->n_dofs()), job.input, job.table,
                   !job.is_path, job.writes_convergence);
  });
  const auto from_root = [](const std::uint64_t count) {
    return static_cast<std::uint64_t>(Communicator::world().max(static_cast<double>(count)));
  };
  n_states = from_root(folder ? job.loads->size() : 0);
  n_kept = from_root(folder ? folder->n_kept_states : 0);
}

void RowStore::open()
{
  on_root([this] { folder->prepare(job.input.text(), job.mesh_text); });
  if (!folder && !job.work.shares_states)
    return;
  const bool is_shared = job.work.shares_states && Communicator::world().size() > 1;
  files[0].emplace(path("results.csv"), is_shared);
  if (job.writes_convergence)
    files[1].emplace(path("convergence.csv"), is_shared);
}

void RowStore::format(ResultRow row, const Solution &solution, RowTexts &texts) const
{
  job.complete_row(*job.section, solution, row);
  append_result(texts[0], job.table, row);
  if (job.writes_convergence)
    append_convergence(texts[1], job.table.state_of(row), solution);
}

void RowStore::write(const RowTexts &texts, const RowOffsets &offsets) const
{
  // A row of results.csv shows that all files of its state are complete, so it comes last.
  for (const std::size_t k : {1, 0})
    if (files[k])
      files[k]->write(texts[k], offsets[k]);
}

void RowStore::append(const RowTexts &texts)
{
  if (!folder)
    return;
  write(texts, folder->offsets);
  folder->offsets = {folder->offsets[0] + texts[0].size(), folder->offsets[1] + texts[1].size()};
}

void RowStore::flush() const
{
  for (const auto &file : files)
    if (file)
      file->flush();
}
} // namespace cswp::internal
