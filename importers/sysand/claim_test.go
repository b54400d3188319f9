package sysand_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
)

func TestClaims(t *testing.T) {
	const oldLock = "SysandLock.toml"
	tree := files{
		model:             "manifest-version = '1.0'\n[workspace]\nmembers = ['next']",
		"next/" + model:   modelGears,
		".workspace.json": `{"projects": [{"path": "locked", "iris": []}]}`,
		"app/" + manifest: info("App", "1.0.0", usePath("dir", "../plain", "Plain"),
			usePath("dir", "../locked", "Locked"),
			usePath("dir", "../../outside", "Outside"), use("file:../other", ""), use("urn:kpar:far", "")),
		"locked/" + lock: `lock_version = "0.5"`,
	}
	followed := func(dir string) ownership.Claim { return ownership.Claim{Path: dir + "/" + manifest, Followed: true} }
	for name, want := range map[string][]ownership.Claim{
		".workspace.json": {{Path: lock}, {Path: oldLock}, followed("locked")},
		model:             {{Path: lock}, {Path: oldLock}, {Path: "next/" + model, Followed: true}},
		"app/" + manifest: {{Path: "app/" + lock}, {Path: "app/" + oldLock}, followed("plain"), followed("other")},
		"locked/" + lock:  nil,
	} {
		check(t, name, sysand.New().(ownership.Claimer).Claims(tree.Input(t, name)), want)
	}
}
