! The Fortran module's own work: texts, flags, optional arguments and copies. Usage: callers steel_bar.prm
program callers
  use, intrinsic :: iso_c_binding, only: c_double
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use cswp
  implicit none
  type(cswp_section) :: section, other
  type(cswp_solution) :: trial, kept(2)
  type(cswp_solution), allocatable :: bitwise(:)
  type(cswp_load) :: load
  real(c_double) :: strains(6), resultants(6), stiffness(6, 6), energy
  character(:), allocatable :: text
  character(1000) :: path
  logical :: stable
  integer :: status

  call cswp_open("absent.prm   ", section, status)
  call cswp_message(text)
  call require(status == CSWP_BAD_INPUT .and. index(text, "absent.prm") > 0, "an absent file")
  call cswp_solve(section, load, trial, status)
  call require(status == CSWP_BAD_INPUT, "an empty section")

  call get_command_argument(1, path)
  call cswp_open(path, section, status, [character(40) :: "Geometry/Width = 5", "Material/Expansion = 1e-5"])
  call cswp_warnings(section, text)
  call require(status == CSWP_OK .and. len(text) == 0, "opening")

  ! 10 MPa on 100 mm^2, and 20 degrees.
  load%is_free(3) = .true.
  load%values(3) = 1000
  load%temperature = 20
  call cswp_solve(section, load, trial, status)
  call cswp_get(trial, status, resultants, stiffness, energy, strains, stable)
  call require(status == CSWP_OK .and. stable .and. near(resultants(3), 1d3) .and. near(strains(3), 2.5d-4), "a force")
  call require(near(stiffness(3, 3), 2d7) .and. near(stiffness(4, 4), 2d5 * 5 * 20**3 / 12) .and. near(energy, 0.025d0), "Hooke")

  ! A copy outlives its original, and keeps the plastic strain of 0.002.
  call cswp_solve(section, cswp_load([0d0, 0d0, 3d-3, 0d0, 0d0, 0d0]), trial, status)
  kept = trial
  call cswp_solve(section, cswp_load(is_free=spread(.true., 1, 6)), trial, status, start=kept(1))
  call cswp_get(trial, status, strains=strains)
  call require(near(strains(3), 2d-3), "the history")

  load%values(3) = 1d5
  call cswp_solve(section, load, trial, status, start=kept(2))
  call require(status == CSWP_NOT_CONVERGED, "five times the yield force")
  call cswp_get(trial, status, energy=energy)
  call require(status == CSWP_BAD_INPUT .and. ieee_is_nan(energy), "a failed state")

  allocate (bitwise(1), source=kept(1))
  call cswp_free(kept)
  call cswp_free(kept)
  kept(1) = bitwise(1)
  call cswp_solve(section, cswp_load(), trial, status, start=kept(1))
  call cswp_message(text)
  call require(status == CSWP_BAD_INPUT .and. index(text, "freed") > 0, "a shared handle that is gone")
  call cswp_free(bitwise)

  other = section
  call cswp_open(path, section, status)
  call cswp_solve(other, cswp_load(), trial, status)
  call cswp_get(trial, status, stiffness=stiffness)
  call require(near(stiffness(3, 3), 2d7), "a copy of a section")
  call cswp_free(other)
  call cswp_free(section)

contains

  logical function near(value, expected)
    real(c_double), intent(in) :: value, expected
    near = abs(value / expected - 1) < 5d-3
  end function

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, "Failed: ", what
    error stop 1
  end subroutine
end program
