#!/usr/bin/env bash
# Any number of MPI ranks gives the bits of the plain program. The argument is the MPI launcher.
# shellcheck source=tests/support/script.sh
source "$SOURCE_DIR/tests/support/script.sh"
[ $# = 1 ] || skip "CMake found no MPI"
mpiexec=$1

# For Open MPI: allow root and more ranks than cores, as containers need.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none
launcher=("$mpiexec")
if [[ $("$mpiexec" --version 2>&1) =~ OpenRTE|Open\ MPI ]]; then
  launcher+=(--oversubscribe)
fi
# Stay on this machine: shared memory and loopback, with no look-up of hosts, displays or devices.
# Open MPI 4 still binds its launcher's control port to every address; it cannot run without one.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
export OMPI_MCA_oob_tcp_if_include=127.0.0.0/8 OMPI_MCA_if_base_do_not_resolve=1
export OMPI_MCA_oob_tcp_disable_ipv6_family=1 OMPI_MCA_plm=isolated HWLOC_COMPONENTS=-gl,-opencl
export TMPDIR=$scratch OMP_NUM_THREADS=1 OMP_WAIT_POLICY=passive

# on RANKS [OPTION]...
on() { "${launcher[@]}" -n "$1" "$BUILD_DIR/bin/doi_field_mpi" "${@:2}" </dev/null; }

# Neither 2 nor 4 divides 11 rows, and in 100 steps each row feels all the others.
grid=(--width 37 --height 11 --steps 100)
doi_field "${grid[@]}" >wanted.csv
for ranks in 1 2 4; do
  on $ranks "${grid[@]}" >got.csv
  cmp got.csv wanted.csv || fail "$ranks ranks differ from the plain program"
done
OMP_NUM_THREADS=3 on 2 "${grid[@]}" >got.csv
cmp got.csv wanted.csv || fail "ranks with threads differ from the plain program"
on 4 --height 4 --steps 20 >got.csv
doi_field --height 4 --steps 20 | cmp - got.csv || fail "slabs of one row differ"

# stops STATUS PATTERN RANKS [OPTION]...: all ranks end, and just one says why.
stops() {
  local status=0
  OMPI_MCA_odls_base_sigkill_timeout=0 on "${@:3}" >out.txt 2>errors.txt || status=$?
  [ $status = "$1" ] || fail "${*:3} exited with $status, not $1: $(cat errors.txt)"
  [ "$(grep -c -- "$2" errors.txt)" = 1 ] || fail "not once /$2/: $(cat errors.txt)"
}
stops 2 'more ranks than rows' 2 --height 1
stops 2 '--steps needs an integer' 2 --steps many
stops 1 'a cell left the valid tensors' 4 --dt 1
