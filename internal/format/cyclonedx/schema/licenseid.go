package schema

import (
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// LicenseID returns the proper spelling of an identifier that may stand in
// license.id. A consumer refuses the whole document for one that its copy of the
// SPDX list lacks, and Dependency-Track's can be as old as version 3.24.
func LicenseID(text string) (string, bool) {
	id, listed := license.Listed(text)
	if !listed {
		return text, false
	}
	return id, !recentLicenses()[id]
}

// recentLicenses are the identifiers that came after 3.24, up to 3.29.
var recentLicenses = sync.OnceValue(func() map[string]bool {
	recent := map[string]bool{}
	for id := range strings.FieldsSeq(`
Advanced-Cryptics-Dictionary ALGLIB-Documentation any-OSI-perl-modules Artistic-dist Aspell-RU atc-game
Boehm-GC-without-fee BOLA-1.1 Brian-Gladman-3-Clause-no-conversion BSD-2-Clause-pkgconf-disclaimer
BSD-2-Clause-pos-unchanged BSD-3-Clause-OpenWebUI BSD-3-Clause-Tso BSD-ask-to-endorse BSD-Mark-Modifications
BSD-Source-alt-GPL BSD-Source-Code-no-disclaimer Buddy Bugroff CAPEC-tou CC-BY-NC-3.0-IGO CC-PDM-1.0 CC-SA-1.0
CryptoSwift DocBook-DTD DocBook-Schema DocBook-Stylesheet DocBook-XML ESA-PL-permissive-2.4
ESA-PL-strong-copyleft-2.4 ESA-PL-weak-copyleft-2.4 FDK-MPEG-H FSFULLRSD FSL-1.1-ALv2 FSL-1.1-MIT
Game-Programming-Gems generic-xts HDF5 HIDAPI Hippocratic-3.0-core HPND-Netrek
HPND-sell-variant-critical-systems HPND-SMC hyphen-bulgarian Informatica InnoSetup ISO-permission jove
libpng-1.6.35 man2html MIPS MIT-Click MIT-STK MMPL-1.0.1 MVT-1.1 ngrep NIST-PD-TNT NTIA-PD OpenMDW-1.0 OSC-1.0
OSSP ParaType-Free-Font-1.3 Ruby-pty Sendmail-Open-Source-1.1 SGMLUG-PM SMAIL-GPL SOFA SUL-1.0 TekHVC ThirdEye
TrustedQSL Ubuntu-font-1.0 Unlicense-libtelnet Unlicense-libwhirlpool UnRAR Vixie-Cron WordNet WTFNMFPL wwl
X11-no-permit-persons X11-swapped`) {
		recent[id] = true
	}
	return recent
})
