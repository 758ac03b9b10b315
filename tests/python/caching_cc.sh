#!/usr/bin/env bash
# A C compiler that keeps its objects in $OBJECT_CACHE, so that the three ways to install pay for
# one compile of out/. The key covers the compiler, its flags and the preprocessed source.
set -euo pipefail
read -ra compiler <<<"$REAL_CC"
[[ " $* " == *" -c "* ]] || exec "${compiler[@]}" "$@"

arguments=()
while (($#)); do
  case $1 in
  -o) object=$2 && shift ;;
  -c) ;;
  *) arguments+=("$1") ;;
  esac
  shift
done

key=$({
  "${compiler[@]}" --version && printf '%s\n' "${compiler[@]}" "${arguments[@]}" &&
    "${compiler[@]}" -E -P "${arguments[@]}"
} | sha256sum)
cached=$OBJECT_CACHE/${key%% *}.o
if [ ! -f "$cached" ]; then
  "${compiler[@]}" -c "${arguments[@]}" -o "$cached.$$"
  mv "$cached.$$" "$cached"
fi
touch "$cached"
cp "$cached" "$object"
