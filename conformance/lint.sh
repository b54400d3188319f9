#!/usr/bin/env bash
# Lints all Python in the repository, and checks the types of the drivers.
set -euo pipefail
cd "$(dirname "$0")"

judges=$(./install.sh)
bin=$judges/python/bin

"$bin/ruff" check --no-cache --config pyproject.toml ..
"$bin/ruff" format --no-cache --config pyproject.toml --diff ..
"$bin/mypy" --cache-dir "$judges/mypy-cache" drivers
