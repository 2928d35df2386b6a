#include "app/command_line.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <boost/program_options.hpp>

#include <filesystem>
#include <sstream>

namespace cswp::internal
{
namespace
{
namespace po = boost::program_options;

po::options_description described_options()
{
  po::options_description options("Options", 100);
  auto add = options.add_options();
  add("output", po::value<std::string>()->value_name("DIR"),
      "the folder for the results; default output/<FILE>");
  add("set", po::value<std::vector<std::string>>()->value_name("\"Subsection/Key=value\""),
      "override a value of the file; may be repeated");
  add("threads", po::value<std::string>()->value_name("N"),
      "threads per rank for tables and samples; default one per core");
  add("no-mpi", "run alone, even if a launcher has started several tasks");
  add("resume", "continue an interrupted run");
  add("overwrite", "discard an unfinished campaign in the output folder");
  add("check-mesh", "solve again on a finer mesh, and report the change");
  add("quiet", "print only notes, warnings and errors");
  add(
    "print-parameters",
    "print a parameter file with every key explained; with FILE.prm, also the keys of its plugins");
  add("print-reference", "print the keys as Markdown tables");
  add("version", "print the version and the vector instructions in use");
  add("help,h", "print this text");
  return options;
}

po::variables_map parse(const int argc, const char *const *const argv)
{
  po::options_description options = described_options();
  options.add_options()("file", po::value<std::vector<std::string>>());
  po::variables_map values;
  try {
    // An abbreviation that works today could be ambiguous in a later release.
    po::store(
      po::command_line_parser(argc, argv)
        .options(options)
        .positional(po::positional_options_description().add("file", -1))
        .style(po::command_line_style::default_style & ~po::command_line_style::allow_guessing)
        .run(),
      values);
  } catch (const po::unknown_option &error) {
    std::vector<std::string> names;
    const po::options_description known = described_options();
    for (const auto &option : known.options())
      names.push_back("--" + option->long_name());
    throw InputError("The option " + excerpt(error.get_option_name()) + " is not known. " +
                     suggest(error.get_option_name(), names));
  } catch (const po::error &error) {
    throw InputError(std::string(error.what()) + ". See cswp --help.");
  }
  return values;
}
} // namespace

CommandLine::CommandLine(const int argc, const char *const *const argv)
{
  const po::variables_map values = parse(argc, argv);
  const auto has = [&](const char *const name) { return values.count(name) > 0; };
  action = has("help")               ? Action::help
           : has("version")          ? Action::version
           : has("print-parameters") ? Action::print_parameters
           : has("print-reference")  ? Action::print_reference
                                     : Action::run;
  resume = has("resume");
  overwrite = has("overwrite");
  quiet = has("quiet");
  ignores_launcher = has("no-mpi");
  if (resume && overwrite)
    throw InputError("--resume and --overwrite contradict each other. Give only one of them.");
  if (has("set"))
    settings = values["set"].as<std::vector<std::string>>();
  if (has("check-mesh"))
    settings.emplace_back("Output/Mesh check=true");
  if (has("threads")) {
    const auto &text = values["threads"].as<std::string>();
    const long long n = to_integer(text).value_or(0);
    if (n < 1 || n > 1024)
      throw InputError("--threads " + excerpt(text) + ": give a whole number from 1 to 1024.");
    n_threads = n;
  }
  if (has("file")) {
    const auto &files = values["file"].as<std::vector<std::string>>();
    if (files.size() > 1)
      throw InputError("Give one parameter file; " + excerpt(files[1]) +
                       " is a second file. A --set value with spaces needs quotes.");
    file = files[0];
  }
  if (action == Action::run && file.empty())
    throw InputError("Give a parameter file, as in: cswp FILE.prm. See cswp --help.");
  output = has("output") ? values["output"].as<std::string>()
                         : "output/" + std::filesystem::path(file).stem().string();
  if (output.empty())
    throw InputError("--output is empty. Give a folder.");
}

ParameterFile read_parameter_file(const std::string &path, const std::vector<std::string> &settings)
{
  ParameterFile file(path);
  for (const std::string &text : settings) {
    const std::string place = "--set " + excerpt(text);
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || text.find_first_of("\r\n") != std::string::npos)
      throw InputError(place + ": write it as \"Subsection/Key=value\", on one line.");
    file.append(text.substr(0, equals), text.substr(equals + 1), place);
  }
  return file;
}

std::string CommandLine::help()
{
  std::ostringstream text;
  text << "Usage: cswp FILE.prm [options]\n"
          "       mpirun -n N cswp FILE.prm [options]\n\n"
          "Solves the cross-sectional warping problem of a hyperelastic beam: from a section, "
          "its materials\n"
          "and six beam strains, it computes the energy, forces, moments and tangent stiffness.\n\n"
       << described_options()
       << "\nExit codes:\n"
          "  0  every state converged\n"
          "  1  the run failed or was stopped; the finished states are on disk\n"
          "  2  bad input; nothing was solved, and earlier results are untouched\n"
          "  3  finished, but some states did not converge\n";
  return text.str();
}
} // namespace cswp::internal
