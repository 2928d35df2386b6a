#include "app/program.h"

#include "app/run_declarations.h"
#include "app/runner.h"
#include "base/simd.h"
#include "base/version.h"
#include "parallel/launcher.h"
#include "parallel/mpi_session.h"
#include "parameters/parameter_help.h"
#include "parameters/plugins.h"

#include <algorithm>
#include <iostream>

namespace cswp::internal
{
namespace
{
CommandLine read_command_line(const int argc, const char *const *const argv)
try {
  return {argc, argv};
} catch (const InputError &) {
  // Ranks that know of each other print the error only once.
  if (Launch::find().has_peers() &&
      std::find(argv, argv + argc, std::string("--no-mpi")) == argv + argc)
    join_other_tasks();
  throw;
}

ExitCode run(const CommandLine &command)
{
  using Action = CommandLine::Action;
  if (command.action == Action::run) {
    if (command.ignores_launcher)
      ignore_launcher();
    else
      join_other_tasks();
    Console console(command.quiet);
    const Communicator world = Communicator::world();
    EarlierDefaults earlier =
      command.resume && world.is_root() ? defaults_of_run(command.output) : EarlierDefaults();
    for (std::string *const text :
         {&earlier.mesher, &earlier.element, &earlier.shortest_wave, &earlier.mesh})
      world.broadcast(*text);
    Job job(read_parameter_file(command.file, command.settings), command.n_threads, earlier);
    return run_job(command, job, console);
  }

  std::string text = CommandLine::help();
  if (command.action == Action::version)
    text = std::string("cswp ") + version() +
           "\nvector instructions: " + name_of(chosen_instruction_set()) + "\n";
  else if (command.action != Action::help) {
    load_plugins(read_parameter_file(command.file, command.settings));
    text = command.action == Action::print_parameters ? parameter_template(run_declarations())
                                                      : parameter_reference(run_declarations());
  }
  // This needs no MPI, which a task can start only once.
  const Launch launch = Launch::find();
  const bool speaks = command.ignores_launcher || !launch.offers_mpi || launch.task == 0;
  if (speaks && !(std::cout << text << std::flush) && errno != EPIPE)
    fail_to_write("to the standard output");
  return success;
}
} // namespace

int run_program(const int argc, const char *const *const argv)
{
  set_up_process();
  try {
    return run(read_command_line(argc, argv));
  } catch (const InputError &error) {
    return end_with_error(error.what(), bad_input);
  } catch (const std::bad_alloc &) {
    return end_with_error("Out of memory. Use fewer cells or threads. The finished states are "
                          "kept, and --resume continues after them.",
                          failure);
  } catch (const std::exception &error) {
    return end_with_error(error.what(), failure);
  } catch (...) {
    return end_with_error("A library failed without giving a reason.", failure);
  }
}
} // namespace cswp::internal
