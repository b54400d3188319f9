package spdx

import (
	"iter"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

func (x *export) addFiles(files []*spdx.File, n *node) []*spdx.File {
	if n.isFile {
		f := x.file(n)
		f.Annotations = x.account(n, x.reader.File(f), f.Annotations)
		files = append(files, f)
	}
	return slices.AppendSeq(files, x.ownFiles(n))
}

// file fills the native fields of a component that is a file.
func (x *export) file(n *node) *spdx.File {
	c := n.Component
	isUnknownType := func(fileType string) bool { return !spdx.IsFileType(fileType) }
	f := &spdx.File{
		ID:              n.id,
		Name:            spdx.RelativeName(nameOrID(c.Name, n)),
		Types:           slices.DeleteFunc(spdx.LabelValues(c.Labels, spdx.LabelFileType), isUnknownType),
		Checksums:       x.checksums(c.Hashes),
		LicenseComments: graph.LabelValue(c.Labels, spdx.LabelLicenseComments),
		Copyright:       copyright(c),
		Comment:         spdx.WithProperties(c.Labels, c.Comment),
		Annotations:     slices.Clone(n.annotations),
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
func (x *export) ownFiles(n *node) iter.Seq[*spdx.File] {
	return func(yield func(*spdx.File) bool) {
		number := 0
		for _, own := range n.Files {
			if !spdx.CanBeFile(own) {
				continue
			}
			number++
			f := &spdx.File{ID: spdx.FileID(n.id, number), Name: "./" + own.Path, Checksums: x.checksums(own.Hashes)}
			if x.version < spdx.V23 {
				f.LicenseConcluded = spdx.NoAssertion
				f.LicensesInFile = []string{spdx.NoAssertion}
				f.Copyright = spdx.NoAssertion
			}
			x.fit(f)
			if !yield(f) {
				return
			}
		}
	}
}
