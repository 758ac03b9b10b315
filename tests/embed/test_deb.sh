#!/usr/bin/env bash
# The .deb names what its programs link to, and they need nothing from the checkout.
# shellcheck source=tests/embed/routes.sh
source "$SOURCE_DIR/tests/embed/routes.sh"
if ! has dpkg-shlibdeps || ! has file; then skip "CPack needs dpkg-dev and file for a .deb"; fi

cpack --config "$BUILD_DIR/CPackConfig.cmake" -B "$PWD/made"
for library in libc6 libflint libmpfr liblua; do
  expect 0 "$library" dpkg-deb --field made/genspec_*.deb Depends
done
dpkg-deb --extract made/genspec_*.deb root
for program in root/usr/bin/{genspec,bingham}; do
  if grep -qaF -e "$BUILD_DIR/" -e "$SOURCE_DIR/lua" -e "$SOURCE_DIR/templates" "$program"; then
    fail "$program names a folder of the checkout"
  fi
done

root/usr/bin/genspec generate cmake/own_spec/flow.lua -o flow --set isa=scalar
root/usr/bin/genspec verify flow --points 50
expect 0 '^flow\.h$' root/usr/bin/genspec generate root/usr/share/genspec/specs/quick.lua --list \
  --set name=flow
printf 'm11,m12,m22\n0.5,0,0.5\n' >tensors.csv
expect 0 '0\.37(5|49999)' root/usr/bin/bingham tensors.csv
