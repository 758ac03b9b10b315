#!/usr/bin/env bash
# `pip install git+file://...` works, and needs no more than pyproject.toml declares.
# shellcheck source=tests/python/common.sh
source "$SOURCE_DIR/tests/python/common.sh"

copy_project project
cp "$SOURCE_DIR/.gitignore" project
git -C project init --quiet
git -C project add .
git -C project -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet -m "Add the package"

# An isolated build fetches setuptools, so without a package index use the environment's own.
# Its releases pass different flags, so only the same release finds the cached objects.
release=$("$python" -c 'from importlib.metadata import version; print(version("setuptools"))')
if "$python" -m pip download -q --retries 0 -d tools "setuptools==$release" wheel 2>/dev/null; then
  isolation=(--find-links "$PWD/tools")
else
  echo "pip reaches no package index: building without isolation"
  isolation=(--no-build-isolation)
fi
install_to site --no-index "${isolation[@]}" "git+file://$PWD/project"
rm -rf project
test_installed site "$tests/test_package.py" "$tests/test_reference.py"
