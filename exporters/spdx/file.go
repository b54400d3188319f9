package spdx

import (
	"iter"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

func (x *export) addFiles(files []*wire.File, n *node) []*wire.File {
	if n.isFile {
		f := x.file(n)
		f.Annotations = x.account(n, x.reader.File(f), f.Annotations)
		files = append(files, f)
	}
	return slices.AppendSeq(files, x.ownFiles(n))
}

// file fills the native fields of a component that is a file.
func (x *export) file(n *node) *wire.File {
	c := n.Component
	f := &wire.File{
		ID:              n.id,
		Name:            wire.RelativeName(name(n)),
		Types:           slices.DeleteFunc(wire.LabelValues(c.Labels, wire.LabelFileType), func(t string) bool { return !wire.IsFileType(t) }),
		Checksums:       x.checksums(c.Hashes),
		LicenseComments: graph.LabelValue(c.Labels, wire.LabelLicenseComments),
		Copyright:       copyright(c),
		Comment:         c.Comment,
		Annotations:     foreignAnnotations(c.Extensions),
	}
	_, f.LicenseConcluded, f.LicensesInFile = x.licenseFields(n)
	for _, author := range c.Authors {
		f.Contributors = appendStated(f.Contributors, contact.Format(author))
	}
	for _, notice := range c.Notices {
		if notice.Source == c.Name && f.Notice == "" {
			f.Notice = notice.Text
		} else {
			f.Attributions = appendStated(f.Attributions, notice.Text)
		}
	}
	x.spellFile(f, n.spelling)
	x.fit(f)
	return f
}

// ownFiles yields those of a component's Files that SPDX can hold.
func (x *export) ownFiles(n *node) iter.Seq[*wire.File] {
	return func(yield func(*wire.File) bool) {
		number := 0
		for _, own := range n.Files {
			if !wire.CanBeFile(own) {
				continue
			}
			number++
			f := &wire.File{ID: wire.FileID(n.id, number), Name: "./" + own.Path, Checksums: x.checksums(own.Hashes)}
			if x.version < wire.V23 {
				f.LicenseConcluded, f.LicensesInFile, f.Copyright = wire.NoAssertion, []string{wire.NoAssertion}, wire.NoAssertion
			}
			if x.fit(f); !yield(f) {
				return
			}
		}
	}
}
