#define BOOST_TEST_MODULE guest
#include "support/checks.h"

#include <gmsh.h>
#include <mpi.h>

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <future>

// The library in a process that has its own Gmsh, MPI, signal handlers and threads. MPI starts only
// once, so each case is run in a process of its own.

namespace
{
const Strings triangle =
  steel + Strings{"Geometry/Shape=polygon", "Geometry/Vertices=0,0; 2,0; 0,1"};
const Strings with_mumps = steel + rectangle + Strings{"Solver/Linear solver=mumps"};

/// The unknown type of element corrupts the heap of Gmsh 4.8.
const std::string damaged_mesh = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 1 1 3\n2 1 0 "
                                 "3\n1\n2\n3\n0 0 0\n1 0 0\n0 1 0\n$EndNodes\n"
                                 "$Elements\n1 1 1 1\n2 1 999 1\n1 1 2 3\n$EndElements\n";

Strings mesh_in(const std::string &path)
{
  return steel + Strings{"Geometry/Shape=mesh", "Geometry/File=" + path};
}

bool mpi_has_started()
{
  int started = 0;
  MPI_Initialized(&started);
  return started != 0;
}

/// What a guest must leave as it is.
auto state_of_process()
{
  std::vector<void (*)(int)> handlers;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGINT, SIGTERM}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    handlers.push_back(action.sa_handler);
  }
  const auto blas_threads =
    reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_num_threads"));
  return std::tuple(handlers, std::string(std::setlocale(LC_ALL, nullptr)),
                    std::string(std::getenv("PATH")), blas_threads != nullptr ? blas_threads() : 0);
}

/// All that @p work prints.
std::string printed_by(const std::function<void()> &work)
{
  const Scratch scratch;
  const int file = open(scratch.write("log", "").c_str(), O_WRONLY);
  std::fflush(nullptr);
  const std::array<int, 2> usual = {dup(1), dup(2)};
  dup2(file, 1);
  dup2(file, 2);
  const std::shared_ptr<void> restore(nullptr, [&](void *) {
    dup2(usual[0], 1);
    dup2(usual[1], 2);
  });
  work();
  std::fflush(nullptr);
  return read_file(scratch / "log");
}
} // namespace

BOOST_AUTO_TEST_CASE(a_caller_with_gmsh_and_mpi_goes_on_after_a_damaged_mesh, LABEL(two_ranks))
{
  MPI_Init(nullptr, nullptr);
  const Matrix6 alone = build(triangle).properties().tangent;
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("Mesh.MeshSizeMax", 0.1);
  gmsh::option::setNumber("Mesh.ElementOrder", 2);
  gmsh::model::add("the caller's");
  gmsh::model::geo::addLine(gmsh::model::geo::addPoint(0, 0, 0),
                            gmsh::model::geo::addPoint(1, 0, 0));
  gmsh::model::geo::synchronize();
  const auto before = state_of_process();

  // Only one rank calls the library, so it would hang if it took the others for its own.
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  std::optional<Section> large;
  const std::string printed = printed_by([&] {
    if (rank > 0)
      return;
    const Scratch scratch;
    check_says(input_error([&] { build(mesh_in(scratch.write("a.msh", damaged_mesh))); }),
               {"a.msh", "Gmsh cannot read", "Export it again"});
    check_says(input_error([&] { build(mesh_in(scratch.write("a.ucd", "4 1 0 0 0\n1 0 0"))); }),
               {"a.ucd"});
    const std::string mended =
      replaced(replaced(damaged_mesh, "999", "2"), "$Nodes\n1 1", "$Nodes\n1 3");
    CHECK_RELATIVE(build(mesh_in(scratch.write("a.msh", mended))).properties().area, 0.5, 1e-13);
    BOOST_CHECK(build(triangle).properties().tangent == alone);
    if (has_mumps()) {
      large = build(with_mumps);
      BOOST_CHECK(large->solve_many({general_strains, general_strains}, 2).at(1).stable());
    }
  });
  BOOST_CHECK_EQUAL(printed, "");
  BOOST_CHECK(state_of_process() == before);

  std::string model;
  gmsh::model::getCurrent(model);
  BOOST_CHECK_EQUAL(model, "the caller's");
  gmsh::model::mesh::generate(1);
  std::vector<std::size_t> nodes;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(nodes, unused, unused);
  BOOST_CHECK_EQUAL(nodes.size(), 21);
  gmsh::finalize();
  BOOST_CHECK_EQUAL(MPI_Barrier(MPI_COMM_WORLD), MPI_SUCCESS);
  MPI_Finalize();

  if (large) {
    check_says(input_error([&] { large->solve(general_strains).converged(); }),
               {"MPI has been finalized"});
    check_says(join(build(with_mumps).warnings()), {"MUMPS needs MPI"});
  }
}

BOOST_AUTO_TEST_CASE(mpi_starts_only_on_the_main_thread)
{
  // Counting a buckled strip's negative pivots needs no MUMPS.
  const auto before = state_of_process();
  const Section strip = Section::from_file(source_path("parameter_files/strip_buckling.prm"),
                                           {{"Discretization/Cells", {1, 20}}});
  const BeamStrains beyond = {{}, {0.09, 0, 0}};
  BOOST_CHECK(!strip.solve_many({beyond, beyond}, 2).at(1).stable());
  if (has_mumps()) {
    const Section section = std::async(std::launch::async, [] { return build(with_mumps); }).get();
    check_says(join(section.warnings()), {"MUMPS needs MPI", "main thread"});
    BOOST_CHECK(section.solve(general_strains).converged());
  }
  BOOST_CHECK(!mpi_has_started());

  if (has_mumps()) {
    BOOST_CHECK(build(with_mumps).options().linear_solver == LinearSolver::mumps);
    BOOST_CHECK(mpi_has_started());
  }
  BOOST_CHECK(state_of_process() == before);
}

// The sanitizers' own locks are not safe in a fork, so this is no quick test.
BOOST_AUTO_TEST_CASE(threads_mesh_and_solve_at_once_while_children_are_reaped, LABEL(slow))
{
  std::signal(SIGCHLD, SIG_IGN);
  const auto energy = [] { return build(triangle).solve(general_strains).energy(); };
  std::vector<std::future<double>> results;
  for (unsigned int k = 0; k < 8; ++k)
    results.push_back(std::async(std::launch::async, energy));
  const double expected = energy();
  for (std::future<double> &result : results)
    BOOST_CHECK_EQUAL(result.get(), expected);
}
