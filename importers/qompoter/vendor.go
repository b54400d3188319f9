package qompoter

import (
	"io/fs"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

const defaultVendorDir = "vendor"

// vendorDir is the folder of the installed packages.
type vendorDir struct {
	folder
	// spelling is the path as Qompoter had it, which is part of each md5sum.
	spelling string
}

// vendorSpellings returns where the packages of a project may be: in the folder
// that vendor-dir means, in the one that Qompoter makes of it, or in the usual one.
func vendorSpellings(named string) []string {
	if named == "" {
		return []string{defaultVendorDir}
	}
	return []string{named, "\t" + named, defaultVendorDir}
}

func findVendorDir(in *importers.Input, manifest *qompoter.Manifest) vendorDir {
	named, at := "", graph.Position{File: in.Path}
	if manifest != nil && manifest.VendorDir != "" {
		named, at = manifest.VendorDir, manifest.VendorDirAt
		in.Report.Warnf(at, "vendor-dir",
			"Qompoter puts a tab before the name of this folder; remove the key, "+
				"or rename the folder after each install")
	}
	for _, spelling := range vendorSpellings(named) {
		if dir := mentioned(in, in.Dir(), spelling, at); dir.FS != nil {
			return vendorDir{dir, spelling}
		}
	}
	return vendorDir{}
}

// installed returns the installed copy of a package, checked against the lock.
func (r *resolver) installed(name qompoter.Name, entry *lockEntry) (folder, bool) {
	if r.vendor.FS == nil || !qompoter.IsFolderName(name.Project()) {
		return folder{}, false
	}
	at := graph.Position{File: path.Join(r.vendor.shown, name.Project())}
	if files := mentioned(r.in, r.vendor.shown, name.Project(), at); len(files.entries()) > 0 {
		r.checkSum(files, entry)
		return files, true
	}
	// The first Qompoter had a folder for each vendor.
	if files := r.vendor.child(name.Vendor(), name.Project()); files.has(qompoter.FileName) {
		return files, true
	}
	if entry != nil {
		r.in.Report.Warnf(entry.at, "vendor-mismatch",
			"%s is in the lock and not in %s; run qompoter install", name, r.vendor.spelling)
	}
	return folder{}, false
}

func (r *resolver) checkSum(files folder, entry *lockEntry) {
	if entry == nil || entry.md5sum == "" {
		return
	}
	// Qompoter's sum covers no file behind a link, or below a name with a tab before it.
	if strings.HasPrefix(r.vendor.spelling, "\t") || isLink(r.in.FS, files.shown) {
		return
	}
	at := graph.Position{File: files.shown}
	switch sum, err := folderSum(r.ctx, files.FS, r.vendor.spelling+"/"+entry.name.Project()); {
	case err != nil:
		r.in.Report.Warnf(at, "unreadable", "%v; the package is not checked against the lock", rootfs.Cause(err))
	case sum != entry.md5sum:
		r.in.Report.Warnf(at, "vendor-mismatch",
			"the files of %s have the md5sum %s, and the lock has %s; undo the changes, or run qompoter update",
			entry.name, sum, entry.md5sum)
	}
}

func isLink(fsys fs.FS, name string) bool {
	info, err := fs.Lstat(fsys, name)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}
