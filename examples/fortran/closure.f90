! Closes one orientation tensor, and then an array. From the checkout:
!   gfortran -O2 out/bingham.f90 examples/fortran/closure.f90 out/*.c -o closure
program closure
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use bingham, only: bingham_isa, bingham_sphere_q, bingham_sphere_to_mandel
  implicit none

  real(dp) :: m(6, 2), q(15, 2), mandel(6, 6)
  integer :: refused

  ! 11 12 13 22 23 33. The second has a negative eigenvalue, so it is refused.
  m(:, 1) = [0.6_dp, 0.1_dp, 0.0_dp, 0.3_dp, 0.0_dp, 0.1_dp]
  m(:, 2) = [1.5_dp, 0.0_dp, 0.0_dp, -0.5_dp, 0.0_dp, 0.0_dp]

  call bingham_sphere_q(m(:, 1), q(:, 1))
  call bingham_sphere_to_mandel(q(:, 1), mandel)
  print "(6f8.4)", mandel

  call bingham_sphere_q(m, q, refused)
  print "(a, f6.4, a, i0, 2a)", "Q1111 = ", q(1, 1), ", refused ", refused, ", path ", bingham_isa()
end program
