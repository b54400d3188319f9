package spdx

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// isRefused reports whether spdx-tools 0.8.5 refuses a listed identifier: one that
// is newer than its list, that it files as an exception, or that ends in "+".
func isRefused(id string) bool {
	switch id {
	case "GPL-1.0+", "GPL-2.0+", "GPL-3.0+", "LGPL-2.0+", "LGPL-2.1+", "LGPL-3.0+":
		return false

	case "ALGLIB-Documentation", "Advanced-Cryptics-Dictionary", "BOLA-1.1", "BSD-2-Clause-pos-unchanged",
		"BSD-3-Clause-OpenWebUI", "BSD-3-Clause-Tso", "BSD-Mark-Modifications", "BSD-Source-Code-no-disclaimer",
		"BSD-Source-alt-GPL", "BSD-ask-to-endorse", "Brian-Gladman-3-Clause-no-conversion", "Buddy", "Bugroff",
		"CAPEC-tou", "CC-BY-NC-3.0-IGO", "ESA-PL-permissive-2.4", "ESA-PL-strong-copyleft-2.4",
		"ESA-PL-weak-copyleft-2.4", "FDK-MPEG-H", "HPND-SMC", "HPND-sell-variant-critical-systems",
		"Hippocratic-3.0-core", "ISO-permission", "Informatica", "MIT-STK", "MMPL-1.0.1", "MVT-1.1", "NIST-PD-TNT",
		"OSC-1.0", "OSSP", "OpenMDW-1.0", "ParaType-Free-Font-1.3", "SGMLUG-PM", "TekHVC", "UnRAR", "Vixie-Cron",
		"WTFNMFPL", "WordNet", "X11-no-permit-persons", "atc-game", "hyphen-bulgarian",

		"Classpath-exception-2.0-short", "Google-Patent-WebM", "Simple-Library-Usage-exception",
		"Spelling-Provider-LGPL-exception", "kvirc-openssl-exception", "rsync-linking-exception",
		"sqlitestudio-OpenSSL-exception",

		"GPL-2.0-with-GCC-exception", "GPL-2.0-with-autoconf-exception", "GPL-2.0-with-bison-exception",
		"GPL-2.0-with-classpath-exception", "GPL-2.0-with-font-exception", "GPL-3.0-with-GCC-exception",
		"GPL-3.0-with-autoconf-exception", "MPL-2.0-no-copyleft-exception", "eCos-2.0":
		return true
	}
	return strings.HasSuffix(id, "+")
}

// acceptedSpelling returns listed identifiers for a licence that spdx-tools 0.8.5 refuses,
// where there are any, since no policy knows a LicenseRef. Of "this version or a later
// one", the version itself is the nearest that is true.
func acceptedSpelling(id string) string {
	if !isRefused(id) {
		return id
	}
	base, orLater := strings.CutSuffix(id, "+")
	if later, ok := license.Listed(strings.TrimSuffix(base, "-only") + "-or-later"); ok && orLater {
		return later
	}
	switch base {
	case "GPL-2.0-with-GCC-exception":
		return "GPL-2.0-only WITH GCC-exception-2.0"
	case "GPL-2.0-with-autoconf-exception":
		return "GPL-2.0-only WITH Autoconf-exception-2.0"
	case "GPL-2.0-with-bison-exception":
		return "GPL-2.0-only WITH Bison-exception-2.2"
	case "GPL-2.0-with-classpath-exception":
		return "GPL-2.0-only WITH Classpath-exception-2.0"
	case "GPL-2.0-with-font-exception":
		return "GPL-2.0-only WITH Font-exception-2.0"
	case "GPL-3.0-with-GCC-exception":
		return "GPL-3.0-only WITH GCC-exception-3.1"
	case "GPL-3.0-with-autoconf-exception":
		return "GPL-3.0-only WITH Autoconf-exception-3.0"
	case "eCos-2.0":
		return "GPL-2.0-or-later WITH eCos-exception-2.0"
	}
	if isRefused(base) || license.IsCustom(base) {
		return id
	}
	return base
}

// isAlias reports whether spdx-tools 0.8.5 reads a LicenseRef as another licence,
// whatever the document defines: LicenseRef-GPL as GPL-1.0-or-later, for one.
func isAlias(ref string) bool {
	switch strings.ToLower(strings.TrimPrefix(ref, license.RefPrefix)) {
	case "agpl", "agpl-3.0", "apache", "apache-2.0", "gpl", "gpl-2.0", "gpl-3.0", "gpl-3.0-or-later",
		"lgpl", "lgpl-2", "lgpl-2.0", "lgpl-2.1", "mit-bootstrap", "mit-diehl", "mit-discord", "mit-tc", "ufl-1.0",
		"commercial", "license", "license.md", "publicdomain", "proprietary-here", "elixir-trademark-policy",
		"fedora-public-domain", "fedora-ultrapermissive", "kde-accepted-gpl", "kde-accepted-lgpl", "kfqf-accepted-gpl":
		return true
	}
	return false
}

// isException reports whether spdx-tools 0.8.5 knows a LicenseRef as one of
// ScanCode's exceptions, and so refuses it in the place of a licence.
func isException(id string) bool {
	key, isScanCode := strings.CutPrefix(strings.ToLower(id), "licenseref-scancode-")
	switch key {
	case "accountability-commercial-1.1", "agpl-generic-additional-terms", "broadcom-linking-unmodified",
		"cockroachdb-use-grant-bsl-1.1", "cockroachdb-use-grant-for-bsl-1.1", "commons-clause",
		"corporate-accountability-commercial-1.1", "ecma-no-patent", "gpl-generic-additional-terms",
		"kfqf-accepted-gpl", "lgpl-3-plus-linking", "llgpl", "openssl-nokia-psk-contribution", "ubdl",
		"unlimited-binary-linking":
		return isScanCode
	case "licenseref-kfqf-accepted-gpl":
		return true
	case "librato-exception":
		return false
	}
	return isScanCode && strings.Contains(key, "exception")
}
