package tagvalue

import (
	"strconv"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

func formatChecksum(c common.Checksum) string { return string(c.Algorithm) + ": " + c.Value }

func parseChecksum(value string) (common.Checksum, bool) {
	algorithm, digits, ok := strings.Cut(value, ":")
	algorithm = strings.TrimSpace(algorithm)
	return common.Checksum{Algorithm: common.ChecksumAlgorithm(algorithm), Value: strings.TrimSpace(digits)}, ok
}

// isAlgorithm is false for lower case, as in the version "sha256:…" of an image.
func isAlgorithm(name string) bool {
	_, known := digest.Digits(digest.New(name, "").Algorithm)
	return known && name != strings.ToLower(name)
}

func formatExternalDocument(d spdx.ExternalDocument) string {
	return d.ID + " " + d.URI + " " + formatChecksum(d.Checksum)
}

func parseExternalDocument(value string) (d spdx.ExternalDocument, ok bool) {
	d.ID, value = cutWord(value)
	d.URI, value = cutWord(value)
	d.Checksum, ok = parseChecksum(value)
	return d, ok
}

func cutWord(value string) (word, rest string) {
	value = strings.TrimSpace(value)
	if end := strings.IndexAny(value, " \t"); end >= 0 {
		return value[:end], strings.TrimSpace(value[end:])
	}
	return value, ""
}

// last reads a tag that completes the last item of a list.
func last[T, Item any](tag string, items func(*T) []Item, at func(*Item) *string) field[T] {
	return field[T]{tag: tag, repeats: true, read: func(into *T, value string) bool {
		all := items(into)
		if len(all) == 0 || *at(&all[len(all)-1]) != "" {
			return false
		}
		*at(&all[len(all)-1]) = value
		return true
	}}
}

// purposeField spells OPERATING-SYSTEM with the hyphen that only JSON lacks.
func purposeField(tag string) field[spdx.Package] {
	f := one(tag, fixed, func(p *spdx.Package) *string { return &p.Purpose })
	f.write = func(p *spdx.Package, out sink) { out(tag, strings.ReplaceAll(p.Purpose, "_", "-"), fixed) }
	return f
}

func filesAnalyzedField(tag string) field[spdx.Package] {
	return field[spdx.Package]{
		tag: tag,
		read: func(p *spdx.Package, value string) bool {
			analyzed, err := strconv.ParseBool(strings.ToLower(value))
			if err == nil {
				p.FilesAnalyzed = &analyzed
			}
			return err == nil
		},
		write: func(p *spdx.Package, out sink) {
			if p.FilesAnalyzed != nil {
				out(tag, strconv.FormatBool(*p.FilesAnalyzed), fixed)
			}
		},
	}
}

func verificationField(tag string) field[spdx.Package] {
	const excludes = "excludes:"
	return field[spdx.Package]{
		tag: tag,
		read: func(p *spdx.Package, value string) bool {
			code, files, _ := strings.Cut(value, "(")
			p.Verification = common.PackageVerificationCode{Value: strings.TrimSpace(code)}
			files = strings.TrimPrefix(strings.TrimSuffix(files, ")"), excludes)
			for file := range strings.SplitSeq(files, ",") {
				file = strings.TrimSpace(file)
				if file != "" {
					p.Verification.ExcludedFiles = append(p.Verification.ExcludedFiles, file)
				}
			}
			return true
		},
		write: func(p *spdx.Package, out sink) {
			value := p.Verification.Value
			if files := p.Verification.ExcludedFiles; len(files) > 0 {
				value += " (" + excludes + " " + strings.Join(files, ",") + ")"
			}
			out(tag, value, fixed)
		},
	}
}

func externalRefField(tag, commentTag string) field[spdx.Package] {
	return field[spdx.Package]{
		tag:     tag,
		repeats: true,
		read: func(p *spdx.Package, value string) bool {
			var ref spdx.ExternalRef
			ref.Category, value = cutWord(value)
			ref.RefType, ref.Locator = cutWord(value)
			if ref.Locator == "" {
				return false
			}
			p.ExternalRefs = append(p.ExternalRefs, ref)
			return true
		},
		write: func(p *spdx.Package, out sink) {
			for _, ref := range p.ExternalRefs {
				// Only the JSON schema of SPDX 2.2 wants PACKAGE_MANAGER.
				out(tag, strings.ReplaceAll(ref.Category, "_", "-")+" "+ref.RefType+" "+ref.Locator, fixed)
				out(commentTag, ref.ExternalRefComment, text)
			}
		},
	}
}

func relationshipField(tag string) field[spdx.Relationship] {
	return field[spdx.Relationship]{
		tag: tag,
		read: func(r *spdx.Relationship, value string) bool {
			r.From, value = cutWord(value)
			r.Type, r.To = cutWord(value)
			return true // the importer finds a missing end
		},
		write: func(r *spdx.Relationship, out sink) { out(tag, r.From+" "+r.Type+" "+r.To, fixed) },
	}
}

func rangeField(tag string, at func(*spdx.Pointer) *int) field[spdx.Snippet] {
	return field[spdx.Snippet]{
		tag:     tag,
		repeats: true,
		read: func(s *spdx.Snippet, value string) bool {
			from, to, _ := strings.Cut(value, ":")
			start, err1 := strconv.Atoi(strings.TrimSpace(from))
			end, err2 := strconv.Atoi(strings.TrimSpace(to))
			if err1 != nil || err2 != nil {
				return false
			}
			var r spdx.Range
			*at(&r.Start), *at(&r.End) = start, end
			s.Ranges = append(s.Ranges, r)
			return true
		},
		write: func(s *spdx.Snippet, out sink) {
			for _, r := range s.Ranges {
				if start, end := *at(&r.Start), *at(&r.End); start > 0 {
					out(tag, strconv.Itoa(start)+":"+strconv.Itoa(end), fixed)
					return
				}
			}
		},
	}
}
