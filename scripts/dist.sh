#!/usr/bin/env bash
# Builds the release archives and their checksums into dist/. Usage: dist.sh VERSION
set -euo pipefail
cd "$(dirname "$0")/.."
version=${1#v}
rm -rf dist
mkdir dist

for os in linux darwin windows; do
  for arch in amd64 arm64; do
    name=manifest2sbom_${version}_${os}_$arch
    CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -o "dist/$name/" \
      -ldflags "-s -w -X github.com/manifest2sbom/manifest2sbom/internal/version.stamped=$version" ./cmd/manifest2sbom
    cp -R README.md CONTRIBUTING.md docs examples "dist/$name/"
    CGO_ENABLED=0 GOOS=$os GOARCH=$arch scripts/notices.sh "dist/$name/THIRD-PARTY-NOTICES.txt"
    # git packs a folder as ZIP and as tar alike, with no other tool and no trace of the user.
    ending=tar.gz
    [ $os = windows ] && ending=zip
    (
      cd dist
      export GIT_DIR=$PWD/.pack GIT_WORK_TREE=$PWD GIT_CONFIG_GLOBAL=/dev/null
      git init -q
      git add -f "$name"
      git archive -o "$name.$ending" "$(git write-tree)" "$name"
    )
    rm -rf dist/.pack "dist/${name:?}"
  done
done

cd dist
sums=$(command -v sha256sum || echo shasum -a 256)
$sums manifest2sbom_* >checksums.txt
cat checksums.txt
