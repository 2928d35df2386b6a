#ifndef CSWP_C_CSWP_H
#define CSWP_C_CSWP_H

// cswp for C99, and through cswp.f90 for Fortran.
//
// Sections and solutions never change, so any number of threads may use them at once. No function
// prints, exits or throws an exception, and each function leaves the floating-point traps and flags
// unchanged. A function that fails sets its output handle to NULL, or its output numbers to NaN.
// Passing a handle that has been freed gives CSWP_BAD_INPUT.

// NOLINTBEGIN(modernize-use-using, readability-identifier-naming): this is C.
#ifdef __cplusplus
extern "C" {
#endif

/// The return code of a call. Unless the code is CSWP_OK, cswp_message() gives the reason.
typedef enum cswp_code
{
  CSWP_OK = 0,
  CSWP_BAD_INPUT = 1,     ///< A file, a load or an argument is wrong.
  CSWP_NOT_CONVERGED = 2, ///< The load was not reached. A smaller step may converge.
  CSWP_FAILURE = 3        ///< Any other failure, such as a lack of memory.
} cswp_code;

/// A cross-section with its materials.
typedef struct cswp_section cswp_section;

/// An equilibrium state of a section, with its history. The solution stays valid when the section
/// is freed.
typedef struct cswp_solution cswp_solution;

/// The largest number of chambers in a section.
#define CSWP_MAX_CHAMBERS 20

/// The prescribed values of a state. A load whose members are all zero is the unloaded state.
typedef struct cswp_load
{
  /// The strains eps1, eps2, eps3, kappa1, kappa2, kappa3. Where a strain is free, the entry is its
  /// resultant (n1 ... m3).
  double values[6];
  int is_free[6];                      ///< Nonzero for each strain that is left free.
  double pressures[CSWP_MAX_CHAMBERS]; ///< The pressure in each chamber.
  double temperature;                  ///< The temperature change from the stress-free state.
  double time; ///< The time at which the load is reached; 0 applies the load instantly.
} cswp_load;

/// The reason why this thread's latest call failed; empty if the call succeeded. The text is valid
/// until the next call.
const char *cswp_message(void);

/// Builds the section of the parameter file @p path. @p settings is NULL, or has a line
/// "Subsection/Key = value" for each key to override.
cswp_code cswp_section_open(const char *path, const char *settings, cswp_section **section);

/// Reasons to doubt the section's results, one per line; empty if there are none. The text is valid
/// until the section is freed.
const char *cswp_section_warnings(const cswp_section *section);

/// Returns another handle to @p section. The copy is cheap and must be freed separately. Returns
/// NULL for NULL.
cswp_section *cswp_section_copy(const cswp_section *section);

/// Frees @p section. Passing NULL, or freeing a handle twice, is harmless.
void cswp_section_free(cswp_section *section);

/// Computes the new @p solution that is reached along the straight line from @p start to @p load.
/// @p start is unchanged. If @p start is NULL, the path starts from the unloaded state.
cswp_code cswp_solve(const cswp_section *section, const cswp_solution *start, const cswp_load *load,
                     cswp_solution **solution);

/// Solves for @p load in one implicit step from @p start, for your own Newton loop over a plastic
/// or viscous section. The stiffness of @p solution is the derivative of this step's resultants.
/// The arguments are the same as for cswp_solve().
cswp_code cswp_step(const cswp_section *section, const cswp_solution *start, const cswp_load *load,
                    cswp_solution **solution);

/// Gets the energy per unit length of the beam.
cswp_code cswp_energy(const cswp_solution *solution, double *energy);

/// Gets the strains eps1, eps2, eps3, kappa1, kappa2, kappa3, both prescribed and free.
cswp_code cswp_strains(const cswp_solution *solution, double strains[6]);

/// Gets the forces and moments n1, n2, n3, m1, m2, m3.
cswp_code cswp_resultants(const cswp_solution *solution, double resultants[6]);

/// Gets the tangent stiffness. Entry [i][j] is the derivative of resultant i with respect to strain
/// j.
cswp_code cswp_stiffness(const cswp_solution *solution, double stiffness[6][6]);

/// Sets @p is_stable to 1 if the state is stable against modes that do not vary along the beam, and
/// to 0 otherwise.
cswp_code cswp_stable(const cswp_solution *solution, int *is_stable);

/// Reasons to doubt the solution, such as walls that pass through each other, one per line; empty
/// if there are none. The text is valid until the solution is freed.
const char *cswp_solution_warnings(const cswp_solution *solution);

/// Returns another handle to @p solution. The copy is cheap and must be freed separately. Returns
/// NULL for NULL.
cswp_solution *cswp_solution_copy(const cswp_solution *solution);

/// Frees @p solution. Passing NULL, or freeing a handle twice, is harmless.
void cswp_solution_free(cswp_solution *solution);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-use-using, readability-identifier-naming)

#endif
