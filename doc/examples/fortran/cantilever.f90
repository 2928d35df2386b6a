! A cantilever is loaded at its tip beyond the first yield, and released. Usage: cantilever SECTION.prm
program cantilever
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use cswp
  implicit none
  integer, parameter :: n_stations = 40, n_steps = 7
  real(real64), parameter :: length = 400, full_force = 560
  type(cswp_section) :: section
  type(cswp_solution) :: settled(n_stations) ! The last equilibrium of each station.
  real(real64) :: arm(n_stations), curvature(n_stations), elastic(6, 6), force
  character(1000) :: path
  integer :: status, step, i

  call get_command_argument(1, path)
  call cswp_open(path, section, status)
  call check(status)
  call cswp_solve(section, cswp_load(), settled(1), status)
  call check(status)
  call cswp_get(settled(1), status, stiffness=elastic)
  settled(2:) = settled(1)

  arm = [((i - 0.5_real64) * length / n_stations, i = 1, n_stations)]
  do step = 1, n_steps + 1
    force = merge(full_force * step / n_steps, 0.0_real64, step <= n_steps)
    !$omp parallel do schedule(dynamic)
    do i = 1, n_stations
      call carry(force * arm(i), settled(i), curvature(i))
    end do
    print "(a, f6.1, a, f8.4)", "force ", force, ", deflection ", sum(curvature * arm) * length / n_stations
  end do
  call cswp_free(settled)
  call cswp_free(section)

contains

  ! Newton's method for the curvature. Each iterate starts from the kept state, and only the last replaces it.
  recursive subroutine carry(moment, kept, kappa)
    real(real64), intent(in) :: moment
    type(cswp_solution), intent(inout) :: kept
    real(real64), intent(out) :: kappa
    type(cswp_solution) :: trial
    real(real64) :: strains(6), resultants(6), stiffness(6, 6)
    integer :: status, iteration

    call cswp_get(kept, status, strains=strains, resultants=resultants)
    stiffness = elastic
    do iteration = 1, 20
      strains(4) = strains(4) + (moment - resultants(4)) / stiffness(4, 4)
      call cswp_step(section, cswp_load(strains), trial, status, start=kept)
      call check(status)
      call cswp_get(trial, status, resultants=resultants, stiffness=stiffness)
      if (abs(resultants(4) - moment) < 1e-8_real64 * full_force * length) exit
    end do
    if (iteration > 20) error stop "The section does not carry the moment."
    kappa = strains(4)
    kept = trial
    call cswp_free(trial)
  end subroutine

  recursive subroutine check(status)
    integer, intent(in) :: status
    character(:), allocatable :: message

    if (status == CSWP_OK) return
    call cswp_message(message)
    write (error_unit, "(a)") message
    error stop 1
  end subroutine
end program
