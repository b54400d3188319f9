package qompoter

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// Claims implements [ownership.Claimer]. The packages in a project's vendor folder,
// and in the repository folders that it takes them from, are no projects.
func (importer) Claims(in *importers.Input) (claims []ownership.Claim) {
	const inVendor, inBase = 2, 4 // PROJECT/qompoter.json, and VENDOR/PROJECT/VERSION/qompoter.json
	add := func(location string, depth int) {
		name := qompoter.Folder(location)
		if name == "" {
			return
		}
		if dir, ok := in.Resolve(in.Dir(), name, graph.Position{}); ok {
			claims = append(claims, ownership.Claim{Path: dir, Depth: depth})
		}
	}
	if base := qompoter.Folder(in.Options.QompoterRepo); base != "" {
		dir, _ := rootfs.Real(base) // Import says what is wrong with it
		add(filepath.ToSlash(dir), inBase)
	}
	manifest, locked := readProject(in)
	if manifest != nil {
		for _, spelling := range vendorSpellings(manifest.VendorDir) {
			add(spelling, inVendor)
		}
		for _, r := range manifest.Requirements {
			add(r.Repository.Base, inBase)
		}
		for _, r := range manifest.Unused {
			add(r.Base, inBase)
		}
	}
	if locked != nil {
		for _, e := range locked.entries {
			if base, ok := strings.CutSuffix(e.path(), path.Join("/", string(e.name), e.version.Bare())); ok {
				add(base, inBase)
			}
		}
	}
	return claims
}
