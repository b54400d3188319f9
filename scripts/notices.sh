#!/usr/bin/env bash
# Writes the notices of the Go modules that are linked into the command for GOOS and GOARCH.
# Usage: notices.sh FILE
#
# Each module becomes a record of a licensed cache, which the command reads like any other.
set -euo pipefail
shopt -s nullglob nocaseglob
output=$1
source=$(dirname "$0")/..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# quote KEY FILE... prints the files as a YAML list of texts.
quote() {
  echo "$1:"
  shift
  for file in "$@"; do
    [[ -f $file && $file != *.go ]] || continue
    printf -- '- sources: %s\n  text: |2\n' "${file##*/}"
    awk '{print "    " $0}' "$file"
  done
}

# record NAME VERSION FOLDER
record() {
  local file=$work/manifest2sbom/.licenses/go/$1.dep.yml
  mkdir -p "${file%/*}"
  {
    printf 'name: %s\nversion: %s\ntype: go\n' "$1" "$2"
    quote licenses "$3"/licen[sc]e* "$3"/copying*
    quote notices "$3"/notice* "$3"/patents*
  } >"$file"
}

record stdlib "$(go env GOVERSION)" "$(go env GOROOT)"
go -C "$source" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' \
  ./cmd/manifest2sbom | sort -u | while read -r name version folder; do
  record "$name" "$version" "$folder"
done

# --strict fails the release if a module has no licence text.
GOOS='' GOARCH='' go -C "$source" build -o "$work/command" ./cmd/manifest2sbom
"$work/command" --no-config --strict "$work/manifest2sbom" -o "notice=$output"
