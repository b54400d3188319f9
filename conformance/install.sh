#!/usr/bin/env bash
# Installs the pinned judges into the user's cache, unless they are there, and prints their folder.
# Needs Python 3.11, JDK 17 (or later ones), Maven and flock.
set -euo pipefail
cd "$(dirname "$0")"

key=$(cat install.sh requirements.txt pom.xml drivers/java/*.java | sha256sum | cut -c1-16)
judges=${XDG_CACHE_HOME:-$HOME/.cache}/manifest2sbom/judges-$key

install_judges() {
	echo "Installing the judges into $judges"
	rm -rf "$judges" # what an interrupted run left

	python3 -m venv "$judges/python"
	"$judges/python/bin/pip" install --quiet --disable-pip-version-check --requirement requirements.txt

	mvn --batch-mode --quiet dependency:copy-dependencies -DoutputDirectory="$judges/jars" -Dmdep.stripVersion
	javac -Xlint:all,-path -Werror -cp "$judges/jars/*" -d "$judges/classes" drivers/java/*.java

	touch "$judges/complete"
}

if [[ ! -e $judges/complete ]]; then
	mkdir -p "$(dirname "$judges")"
	exec 9>"$judges.lock"
	flock 9
	# Another run may have done the work while this one waited for the lock.
	[[ -e $judges/complete ]] || install_judges >&2
fi
echo "$judges"
