#ifndef CSWP_C_CSWP_H
#define CSWP_C_CSWP_H

// cswp for C99, and through cswp.f90 for Fortran.
//
// Sections and solutions never change, so any number of threads may use one at once. No function
// prints, exits or lets an exception out, and each leaves the floating-point traps and flags as
// they were. One that fails sets its handle to NULL, or its numbers to NaN. A handle that has been
// freed is CSWP_BAD_INPUT.

// NOLINTBEGIN(modernize-use-using, readability-identifier-naming): this is C.
#ifdef __cplusplus
extern "C" {
#endif

/// How a call went. Unless it is CSWP_OK, cswp_message() says more.
typedef enum cswp_code
{
  CSWP_OK = 0,
  CSWP_BAD_INPUT = 1,     ///< A file, a load or an argument is wrong.
  CSWP_NOT_CONVERGED = 2, ///< The load was not reached. A smaller step may be.
  CSWP_FAILURE = 3        ///< Anything else, such as a lack of memory.
} cswp_code;

/// A cross-section with its materials.
typedef struct cswp_section cswp_section;

/// An equilibrium of one, with its history. It stays valid when the section is freed.
typedef struct cswp_solution cswp_solution;

/// The most chambers that a section has.
#define CSWP_MAX_CHAMBERS 20

/// What is prescribed. All zero is the unloaded state.
typedef struct cswp_load
{
  /// eps1, eps2, eps3, kappa1, kappa2, kappa3; or n1 ... m3 where the strain is free.
  double values[6];
  int is_free[6];                      ///< Not 0 for a strain that is left free.
  double pressures[CSWP_MAX_CHAMBERS]; ///< One for each chamber.
  double temperature;                  ///< The change from the stress-free state.
  double time;                         ///< When the load is reached; 0 for at once.
} cswp_load;

/// Why this thread's latest call failed; empty if it did not. It holds until the next call.
const char *cswp_message(void);

/// Builds the section of the parameter file @p path. @p settings is NULL, or has a line
/// "Subsection/Key = value" for each key to override.
cswp_code cswp_section_open(const char *path, const char *settings, cswp_section **section);

/// Reasons to doubt its results, one a line; empty if there are none. They live as long as it does.
const char *cswp_section_warnings(const cswp_section *section);

/// A further handle, which is cheap and is freed by itself. NULL for NULL.
cswp_section *cswp_section_copy(const cswp_section *section);

/// NULL, or a second call, does no harm.
void cswp_section_free(cswp_section *section);

/// The new @p solution that is reached along the straight line from @p start, which stays as it is.
/// NULL starts from the unloaded state.
cswp_code cswp_solve(const cswp_section *section, const cswp_solution *start, const cswp_load *load,
                     cswp_solution **solution);

/// The same for your own Newton loop over a plastic or viscous section: one implicit step, whose
/// stiffness is the derivative of its own resultants.
cswp_code cswp_step(const cswp_section *section, const cswp_solution *start, const cswp_load *load,
                    cswp_solution **solution);

/// Per unit length.
cswp_code cswp_energy(const cswp_solution *solution, double *energy);

/// The prescribed ones and those that were free.
cswp_code cswp_strains(const cswp_solution *solution, double strains[6]);

/// n1, n2, n3, m1, m2, m3.
cswp_code cswp_resultants(const cswp_solution *solution, double resultants[6]);

/// Entry [i][j] is the derivative of resultant i in strain j.
cswp_code cswp_stiffness(const cswp_solution *solution, double stiffness[6][6]);

/// 1 if the state is stable against modes that do not vary along the beam; else 0.
cswp_code cswp_stable(const cswp_solution *solution, int *is_stable);

/// As cswp_section_warnings(), such as for walls that pass through each other.
const char *cswp_solution_warnings(const cswp_solution *solution);

/// As cswp_section_copy().
cswp_solution *cswp_solution_copy(const cswp_solution *solution);

/// As cswp_section_free().
void cswp_solution_free(cswp_solution *solution);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-use-using, readability-identifier-naming)

#endif
