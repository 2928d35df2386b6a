! cswp for Fortran 2008. Compile this file with your program, and link libcswp. The routines
! correspond to the functions of cswp.h, which describes them. The argument status is CSWP_OK or an
! error code.
!
! Any number of threads may call the routines at once. Free each section and solution with
! cswp_free.
!
! Assigning a section or a solution makes a cheap copy. Where the compiler copies the bits instead,
! the two variables share a handle: once either variable is freed or replaced, using the other gives
! CSWP_BAD_INPUT.
module cswp
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: cswp_open, cswp_solve, cswp_step, cswp_get, cswp_free, cswp_message, cswp_warnings

  integer, parameter, public :: CSWP_OK = 0, CSWP_BAD_INPUT = 1, CSWP_NOT_CONVERGED = 2, CSWP_FAILURE = 3
  integer, parameter, public :: CSWP_MAX_CHAMBERS = 20

  ! A cross-section with its materials.
  type, public :: cswp_section
    private
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure, private :: copy_section
    generic :: assignment(=) => copy_section
  end type

  ! An equilibrium state of a section. An empty solution, used as a start, is the unloaded state.
  type, public :: cswp_solution
    private
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure, private :: copy_solution
    generic :: assignment(=) => copy_solution
  end type

  ! The prescribed values of a state. cswp_load(strains) prescribes the six strains and no other
  ! load.
  type, public :: cswp_load
    real(c_double) :: values(6) = 0 ! The six strains; the resultant where a strain is free.
    logical :: is_free(6) = .false.
    real(c_double) :: pressures(CSWP_MAX_CHAMBERS) = 0
    real(c_double) :: temperature = 0
    real(c_double) :: time = 0 ! The time at which the load is reached; 0 applies it instantly.
  end type

  type, bind(c) :: c_load
    real(c_double) :: values(6)
    integer(c_int) :: is_free(6)
    real(c_double) :: pressures(CSWP_MAX_CHAMBERS), temperature, time
  end type

  interface cswp_free
    module procedure free_section, free_solution
  end interface

  interface cswp_warnings
    module procedure section_warnings, solution_warnings
  end interface

  ! Each interface is written out, because with procedure(...), bind(c), gfortran 12 passes some
  ! values by reference.
  interface
    integer(c_int) function c_open(path, settings, section) bind(c, name="cswp_section_open")
      import
      character(kind=c_char), intent(in) :: path(*), settings(*)
      type(c_ptr), intent(out) :: section
    end function

    integer(c_int) function c_solve(section, start, load, solution) bind(c, name="cswp_solve")
      import
      type(c_ptr), value :: section, start
      type(c_load), intent(in) :: load
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int) function c_step(section, start, load, solution) bind(c, name="cswp_step")
      import
      type(c_ptr), value :: section, start
      type(c_load), intent(in) :: load
      type(c_ptr), intent(out) :: solution
    end function

    integer(c_int) function c_energy(solution, energy) bind(c, name="cswp_energy")
      import
      type(c_ptr), value :: solution
      real(c_double), intent(out) :: energy
    end function

    integer(c_int) function c_strains(solution, strains) bind(c, name="cswp_strains")
      import
      type(c_ptr), value :: solution
      real(c_double), intent(out) :: strains(6)
    end function

    integer(c_int) function c_resultants(solution, resultants) bind(c, name="cswp_resultants")
      import
      type(c_ptr), value :: solution
      real(c_double), intent(out) :: resultants(6)
    end function

    integer(c_int) function c_stiffness(solution, stiffness) bind(c, name="cswp_stiffness")
      import
      type(c_ptr), value :: solution
      real(c_double), intent(out) :: stiffness(6, 6)
    end function

    type(c_ptr) function c_section_warnings(section) bind(c, name="cswp_section_warnings")
      import
      type(c_ptr), value :: section
    end function

    subroutine c_section_free(section) bind(c, name="cswp_section_free")
      import
      type(c_ptr), value :: section
    end subroutine

    type(c_ptr) function c_solution_warnings(solution) bind(c, name="cswp_solution_warnings")
      import
      type(c_ptr), value :: solution
    end function

    subroutine c_solution_free(solution) bind(c, name="cswp_solution_free")
      import
      type(c_ptr), value :: solution
    end subroutine

    integer(c_int) function c_stable(solution, is_stable) bind(c, name="cswp_stable")
      import
      type(c_ptr), value :: solution
      integer(c_int), intent(out) :: is_stable
    end function

    type(c_ptr) function c_section_copy(section) bind(c, name="cswp_section_copy")
      import
      type(c_ptr), value :: section
    end function

    type(c_ptr) function c_solution_copy(solution) bind(c, name="cswp_solution_copy")
      import
      type(c_ptr), value :: solution
    end function

    type(c_ptr) function c_message() bind(c, name="cswp_message")
      import
    end function

    integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

! All routines are recursive, so that no variable is static. Subroutines return the texts, because
! gfortran keeps the length of a function's result in a static variable.
contains

  ! Builds the section of a parameter file. Each of the settings is "Subsection/Key = value". The
  ! previous content of section is freed.
  recursive subroutine cswp_open(path, section, status, settings)
    character(*), intent(in) :: path
    type(cswp_section), intent(inout) :: section
    integer, intent(out) :: status
    character(*), intent(in), optional :: settings(:)
    character(:), allocatable :: lines
    integer :: k

    lines = ""
    if (present(settings)) then
      do k = 1, size(settings)
        lines = lines // trim(settings(k)) // c_new_line
      end do
    end if
    call free_section(section)
    status = c_open(trim(path) // c_null_char, lines // c_null_char, section%handle)
  end subroutine

  ! Solves for the load, from start or else from the unloaded state. The previous content of
  ! solution is freed; after a failure, solution is empty. start and solution must be different
  ! variables.
  recursive subroutine cswp_solve(section, load, solution, status, start)
    type(cswp_section), intent(in) :: section
    type(cswp_load), intent(in) :: load
    type(cswp_solution), intent(inout) :: solution
    integer, intent(out) :: status
    type(cswp_solution), intent(in), optional :: start
    type(c_ptr) :: reached

    status = c_solve(section%handle, handle_of(start), to_c(load), reached)
    call replace(solution, reached)
  end subroutine

  ! Solves for the load in one implicit step. The arguments are the same as for cswp_solve.
  recursive subroutine cswp_step(section, load, solution, status, start)
    type(cswp_section), intent(in) :: section
    type(cswp_load), intent(in) :: load
    type(cswp_solution), intent(inout) :: solution
    integer, intent(out) :: status
    type(cswp_solution), intent(in), optional :: start
    type(c_ptr) :: reached

    status = c_step(section%handle, handle_of(start), to_c(load), reached)
    call replace(solution, reached)
  end subroutine

  ! Returns the results of a solution. stiffness(i, j) is the derivative of resultant i with respect
  ! to strain j.
  recursive subroutine cswp_get(solution, status, resultants, stiffness, energy, strains, stable)
    type(cswp_solution), intent(in) :: solution
    integer, intent(out) :: status
    real(c_double), intent(out), optional :: resultants(6), stiffness(6, 6), energy, strains(6)
    logical, intent(out), optional :: stable
    real(c_double) :: numbers(6, 6)
    integer(c_int) :: flag

    ! Either all of these calls fail, or none does.
    status = c_stable(solution%handle, flag)
    if (present(stable)) stable = flag /= 0
    if (present(resultants)) status = c_resultants(solution%handle, resultants)
    if (present(strains)) status = c_strains(solution%handle, strains)
    if (present(energy)) status = c_energy(solution%handle, energy)
    if (present(stiffness)) then
      status = c_stiffness(solution%handle, numbers)
      stiffness = transpose(numbers)
    end if
  end subroutine

  impure elemental subroutine copy_section(to, from)
    class(cswp_section), intent(inout) :: to
    type(cswp_section), intent(in) :: from
    type(c_ptr) :: copy

    copy = c_section_copy(from%handle)
    call c_section_free(to%handle)
    to%handle = copy
  end subroutine

  impure elemental subroutine copy_solution(to, from)
    class(cswp_solution), intent(inout) :: to
    type(cswp_solution), intent(in) :: from

    call replace(to, c_solution_copy(from%handle))
  end subroutine

  ! Returns the reason why this thread's latest call failed.
  recursive subroutine cswp_message(text)
    character(:), allocatable, intent(out) :: text

    call copy_text(c_message(), text)
  end subroutine

  recursive subroutine section_warnings(section, text)
    type(cswp_section), intent(in) :: section
    character(:), allocatable, intent(out) :: text

    call copy_text(c_section_warnings(section%handle), text)
  end subroutine

  recursive subroutine solution_warnings(solution, text)
    type(cswp_solution), intent(in) :: solution
    character(:), allocatable, intent(out) :: text

    call copy_text(c_solution_warnings(solution%handle), text)
  end subroutine

  impure elemental subroutine free_section(section)
    type(cswp_section), intent(inout) :: section

    call c_section_free(section%handle)
    section%handle = c_null_ptr
  end subroutine

  impure elemental subroutine free_solution(solution)
    type(cswp_solution), intent(inout) :: solution

    call replace(solution, c_null_ptr)
  end subroutine

  recursive subroutine replace(solution, handle)
    type(cswp_solution), intent(inout) :: solution
    type(c_ptr), intent(in) :: handle

    call c_solution_free(solution%handle)
    solution%handle = handle
  end subroutine

  recursive type(c_ptr) function handle_of(solution)
    type(cswp_solution), intent(in), optional :: solution

    handle_of = c_null_ptr
    if (present(solution)) handle_of = solution%handle
  end function

  recursive type(c_load) function to_c(load)
    type(cswp_load), intent(in) :: load

    to_c = c_load(load%values, merge(1, 0, load%is_free), load%pressures, load%temperature, load%time)
  end function

  recursive subroutine copy_text(from, text)
    type(c_ptr), intent(in) :: from
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: k

    call c_f_pointer(from, letters, [c_length(from)])
    allocate (character(size(letters)) :: text)
    do k = 1, size(letters)
      text(k:k) = letters(k)
    end do
  end subroutine
end module
