package sysand

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// inspect adds the licence evidence in the project's files to its component.
func (p *project) inspect(c *graph.Component) {
	var found evidence.Findings
	p.inspectLicenseFiles(&found)
	for _, file := range c.Files {
		p.inspectModel(file, &found)
	}
	found.AddTo(c)
}

func (p *project) inspectLicenseFiles(found *evidence.Findings) {
	fsys, report := p.files.FS, p.files.Report
	declared := map[string]bool{}
	for id := range p.LicenseTexts {
		declared[path.Join(p.dir, sysand.LicenseFile(id))] = true
	}
	licenses, notices := evidence.List(fsys, p.dir, report)
	take := func(names []string, add func(source, content string)) {
		for _, name := range names {
			if declared[name] {
				continue // the declared licence holds this text already
			}
			if content, ok := evidence.ReadText(fsys, name, report); ok {
				add(strings.TrimPrefix(name, p.dir+"/"), content)
			}
		}
	}
	take(licenses, found.LicenseText)
	take(notices, found.Notice)
}

// inspectModel also tests the digest that Sysand writes, which goes stale as soon
// as a file is edited.
func (p *project) inspectModel(file graph.File, found *evidence.Findings) {
	at := graph.Position{File: path.Join(p.dir, file.Path)}
	data, err := rootfs.ReadFile(p.files.FS, at.File, limit.Manifest)
	if err != nil {
		if !errors.Is(err, fs.ErrNotExist) {
			p.files.Report.Warnf(at, "unreadable", "not searched for licences: %v", rootfs.Cause(err))
		}
		return
	}
	found.Source(file.Path, charset.Share(data))
	if len(file.Hashes) > 0 && file.Hashes[0].Algorithm == "SHA-256" && file.Hashes[0] != sha256Of(data) {
		p.files.Report.Warnf(at, "digest-mismatch",
			"the file has changed since %s recorded its digest; include it again with Sysand", sysand.MetaFile)
	}
}

func sha256Of(data []byte) graph.Hash {
	sum := sha256.Sum256(data)
	return graph.Hash{Algorithm: "SHA-256", Value: hex.EncodeToString(sum[:])}
}
