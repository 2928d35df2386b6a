#include "app/output_folder.h"

#include <cswp/base/errors.h>

#include "output/files.h"
#include "output/recovery.h"
#include "output/stored_run.h"

#include <nlohmann/json.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

namespace cswp::internal
{
namespace
{
namespace fs = std::filesystem;

/// Whether a run writes a file of this name. No other file is ever removed.
bool is_ours(fs::path name, const bool with_buckling)
{
  if (name.extension() == ".part")
    name = name.stem();
  for (const char *const fixed : {"run.json", stored_mesh_name, "results.csv", "convergence.csv",
                                  "section.json", "parameters.prm", "fields.pvd", "results.h5",
                                  "report.html", "beamdyn.dat", "mesh_check.csv"})
    if (name == fixed)
      return true;
  if (name == "buckling.csv" || name == "buckling_minima.csv")
    return with_buckling;
  const std::string stem = name.stem();
  for (const std::string prefix :
       {"fields-", "critical_mode", "recovery", "buckling_mode-", "buckling_mode"})
    if ((with_buckling || prefix[0] != 'b') && stem.rfind(prefix, 0) == 0 &&
        stem.find_first_not_of("0123456789.", prefix.size()) == std::string::npos)
      return name.extension() == ".vtu" || name.extension() == ".pvtu";
  return false;
}

nlohmann::json read_record(const std::string &folder)
{
  return nlohmann::json::parse(std::ifstream(folder + "/run.json"));
}

/// The keys and values of a stored run, as the present format has them.
std::map<std::string, std::string> problem_of(const nlohmann::json &record)
{
  std::map<std::string, std::string> problem = record.at("problem");
  if (record.at("format_version") == 1)
    problem["Discretization/Mesher"] = "1.0";
  // Releases 1.0 and 1.1 had no such key.
  const bool is_released = problem.emplace("Discretization/Element", "displacement").second;
  if (is_released && problem["Discretization/Mesher"] != "1.0")
    problem["Discretization/Mesher"] = "1.1";
  return problem;
}

/// Whether the run in @p folder, if there is one, has checked buckling along the beam.
bool has_buckling(const std::string &folder)
try {
  const std::map<std::string, std::string> problem = problem_of(read_record(folder));
  return problem.count("Buckling/Half-wavelengths") + problem.count("Buckling/Longest") > 0;
} catch (const nlohmann::json::exception &) {
  return false;
}

void check_inputs_are_safe(const Input &input, const std::string &folder, const bool with_buckling)
{
  bool recovers = false;
  for (const Parameters &parameters : input.all())
    if (const ParameterStore &store = parameters.store(); store.subsection == "Recovery")
      recovers = store.is_set_by_user("Force") || store.is_set_by_user("Moment");

  for (const std::string &file : input.files()) {
    std::error_code error;
    const fs::path real = fs::canonical(file, error);
    std::string first_line;
    std::getline(std::ifstream(file), first_line, '.');
    const bool is_stored_copy =
      real.filename() == "parameters.prm" && first_line + "." == stored_parameters_mark;

    if ((is_ours(real.filename(), with_buckling) ||
         (recovers && is_recovery_table(real.filename()))) &&
        fs::equivalent(real.parent_path(), folder, error) && !is_stored_copy)
      throw InputError("The input " + file +
                       " would be overwritten by this run. Give another --output folder, or copy "
                       "the file elsewhere.");
  }
}
} // namespace

EarlierDefaults defaults_of_run(const std::string &folder)
try {
  std::map<std::string, std::string> problem = problem_of(read_record(folder));
  const std::string mesher = problem["Discretization/Mesher"];
  const std::string element = problem["Discretization/Element"];
  std::ostringstream mesh;
  mesh << std::ifstream(folder + "/" + stored_mesh_name).rdbuf();
  return {mesher == "1.0" || mesher == "1.1" ? mesher : "",
          element == "displacement" ? element : "", problem["Buckling/Shortest"], mesh.str()};
} catch (const nlohmann::json::exception &) {
  return {}; // OutputFolder says what is wrong, if anything is.
}

OutputFolder::Lock::Lock(const std::string &folder)
{
  std::error_code error;
  fs::create_directories(folder, error);
  descriptor = error ? -1 : open((folder + "/.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    errno = error ? error.value() : errno;
    if (errno == ENOSPC || errno == EDQUOT)
      fail_to_write(folder);
    throw InputError("The output folder " + folder + " cannot be used: " + std::strerror(errno) +
                     ". Give another folder with --output.");
  }
  // A run that was just killed may take a moment to release the lock.
  for (unsigned int attempt = 0; flock(descriptor, LOCK_EX | LOCK_NB) != 0; ++attempt) {
    if (errno != EWOULDBLOCK) {
      is_held = false;
      return;
    }
    if (attempt == 10) {
      close(descriptor);
      throw InputError("Another run is writing to " + folder +
                       ". Wait for it, or give another --output folder.");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

OutputFolder::Lock::~Lock()
{
  close(descriptor);
}

OutputFolder::OutputFolder(const CommandLine &command, Fingerprint fingerprint, const Input &input,
                           const ResultTable &table, const bool is_campaign,
                           const bool has_convergence)
  : folder(command.output), lock(folder), table(table), is_campaign(is_campaign),
    fingerprint(std::move(fingerprint))
{
  row_files = {folder + "/results.csv", folder + "/convergence.csv"};
  row_files.resize(has_convergence ? 2 : 1);
  with_buckling = table.stable_along || has_buckling(folder);
  check_inputs_are_safe(input, folder, with_buckling);
  if (command.resume && !fs::exists(folder + "/run.json") && fs::exists(folder + "/results.csv"))
    throw InputError("Cannot resume in " + folder +
                     ": there is a results.csv, but no run.json that says which problem it belongs "
                     "to. Restore run.json, or start again without --resume.");
  if (!command.overwrite && fs::exists(folder + "/run.json"))
    try {
      check_record(command);
    } catch (const nlohmann::json::exception &) {
      throw InputError(folder + "/run.json is damaged, so the run there cannot be identified. Give "
                                "another --output folder, or --overwrite to discard it.");
    }
  if (is_resumed)
    check_rows();
}

void OutputFolder::check_rows()
{
  intact = {read_results(row_files[0], table, [](const ResultRow &) {})};
  n_kept_states = intact[0].n_states;
  // A state's iterations are written before its row, so they are whole if the row is.
  if (row_files.size() > 1)
    intact.push_back(read_convergence(row_files[1], n_kept_states));
  for (std::size_t k = 0; k < intact.size(); ++k)
    if (!intact[k].damage.empty())
      throw InputError(
        "Cannot resume from " + row_files[k] + ": " + intact[k].damage +
        ". Nothing was changed. Restore the file as cswp wrote it. To solve states again instead, "
        "delete the rows of results.csv from that place on, or start again with --overwrite.");
}

void OutputFolder::check_record(const CommandLine &command)
{
  const nlohmann::json record = read_record(folder);
  if (const int stored = record.at("format_version"); stored > format_version)
    throw InputError(folder + " contains a run in format " + std::to_string(stored) +
                     ", from a later version of cswp. Use that version, another --output folder, "
                     "or --overwrite to discard it.");
  if (!command.resume) {
    if (record.at("campaign") && !record.at("finished"))
      throw InputError(folder + " contains an unfinished campaign. Add --resume to continue it or "
                                "--overwrite to discard it, or give another --output folder.");
    return;
  }

  const auto refuse = [this](const std::string &key, const std::string &before,
                             const std::string &now) {
    throw InputError(
      "Cannot resume the run in " + folder + ", because the problem has changed: " + key + " was " +
      before + " and is now " + now +
      ". Restore the old value, or start again with --overwrite or another --output folder.");
  };
  const std::map<std::string, std::string> stored = problem_of(record);
  // Stored text went through JSON, which replaces bytes that are not UTF-8.
  const auto as_stored = [](const std::string &text) {
    return nlohmann::json::parse(
             nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace))
      .get<std::string>();
  };
  std::map<std::string, std::string> left = stored;
  for (const auto &[raw_key, value] : fingerprint) {
    const std::string key = as_stored(raw_key);
    // A key that a later release adds has a default that changes nothing.
    if (stored.count(key) == 0 ? value.second : stored.at(key) != as_stored(value.first))
      refuse(key, stored.count(key) == 0 ? "not set" : excerpt(stored.at(key)),
             excerpt(value.first));
    left.erase(key);
  }
  if (!left.empty())
    refuse(left.begin()->first, excerpt(left.begin()->second), "not set");
  is_resumed = true;
}

void OutputFolder::write_record(const bool is_finished) const
{
  nlohmann::json record = {
    {"format_version", format_version}, {"campaign", is_campaign}, {"finished", is_finished}};
  for (const auto &[key, value] : fingerprint)
    record["problem"][key] = value.first;
  write_file(folder + "/run.json",
             record.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

void OutputFolder::prepare(const std::string &parameters, const std::string &mesh)
{
  if (!is_resumed) {
    // The rows go first, so that they never stand without their record. The parameters stay until
    // they are replaced, since they may be this run's input.
    fs::remove(row_files[0]);
    for (const fs::directory_entry &entry : fs::directory_iterator(folder))
      if (is_ours(entry.path().filename(), with_buckling) &&
          entry.path().filename() != "parameters.prm")
        fs::remove(entry.path());
  }

  write_file(folder + "/parameters.prm", parameters);
  if (!mesh.empty())
    write_file(folder + "/" + stored_mesh_name, mesh);
  write_record(false);
  const RowTexts headers = {results_header(table), convergence_header()};
  for (std::size_t k = 0; k < row_files.size(); ++k)
    if (n_kept_states > 0)
      offsets[k] = keep_intact_rows(row_files[k], table, intact[k]);
    else {
      write_file(row_files[k], headers[k]);
      offsets[k] = headers[k].size();
    }
}
} // namespace cswp::internal
