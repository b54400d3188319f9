package spreadsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
)

// readCells adds a row to the component. A cell that fits no field becomes a label.
func (e *entry) readCells(r *row) {
	for i, c := range r.cells {
		at, col := place{e.table.sheet, r, i}, e.table.column(i)
		if col.field == fieldIgnore || c.text == "" || e.hasRead(at, col, c.text) {
			continue
		}
		text := c.text
		holdsURLs := slices.Contains([]field{fieldHomepage, fieldDownload, fieldSource, fieldVCS}, col.field)
		if c.link != "" && holdsURLs && !isURL(text) {
			text = c.link
		} else if c.link != "" && strings.TrimSuffix(c.link, "/") != strings.TrimSuffix(text, "/") {
			link := graph.Reference{Type: "other", URL: c.link, Comment: col.header}
			e.component.References = append(e.component.References, link)
		}
		saysNothing := col.field != fieldLabel && text != license.None && placeholder.Is(text)
		if !saysNothing && !e.readCell(at, col, text) {
			e.addLabel(col.header, text)
		}
	}
}

// column also has a header for a column that has none.
func (t *table) column(i int) column {
	col := column{meaning: meaning{field: fieldLabel}}
	if i < len(t.columns) {
		col = t.columns[i]
	}
	if col.header == "" {
		col.header = "column " + letters(i)
	}
	return col
}

// hasRead reports whether an earlier row of the component has the same text under the same header.
func (e *entry) hasRead(at place, col column, text string) bool {
	if at.row == e.first.row {
		return false
	}
	if e.seen == nil {
		e.seen = map[graph.Label]bool{}
		for i, c := range e.first.row.cells {
			e.seen[graph.Label{Name: e.firstTable.column(i).header, Value: c.text}] = true
		}
	}
	key := graph.Label{Name: col.header, Value: text}
	isRead := e.seen[key]
	e.seen[key] = true
	return isRead
}

// readCell reports whether the field could take the whole text.
func (e *entry) readCell(at place, col column, text string) bool {
	c := e.component
	switch col.field {
	case fieldLicense:
		return e.readLicenses(&c.DeclaredLicenses, text)
	case fieldConcluded:
		return e.readLicenses(&c.ConcludedLicenses, text)
	case fieldDetected:
		return e.readLicenses(&c.DetectedLicenses, text)
	case fieldLabel:
		return false
	}
	if text == license.None {
		return true
	}
	switch col.field {
	case fieldName, fieldGroup, fieldVersion, fieldPURL: // identify has read them
	case fieldEcosystem:
		return derivedPURL(text, c) != ""
	case fieldType:
		c.Type = cmp.Or(componentType(text), c.Type)
		return componentType(text) != ""
	case fieldSupplier:
		c.Supplier = party(text, e.table.text(at.row, fieldSupplierType))
	case fieldSupplierType:
		return party("", text).Kind != ""
	case fieldManufacturer:
		c.Manufacturer = party(text, "")
	case fieldAuthor:
		for _, author := range split(text, ";\n") {
			c.Authors = append(c.Authors, contact.Parse(author))
		}
	case fieldPublisher:
		return setOnce(&c.Publisher, text)
	case fieldDescription:
		return setOnce(&c.Description, text)
	case fieldCopyright:
		e.copyrights = append(e.copyrights, text)
	case fieldComment:
		e.comments = append(e.comments, text)
	case fieldCPE:
		return e.readCPEs(at, text)
	case fieldHash:
		return e.readHashes(at, col.algorithm, text)
	case fieldModified:
		return setFlag(&c.Modified, text)
	case fieldUnresolved:
		return setFlag(&c.Unresolved, text)
	case fieldFile:
		return text == notSaved || setOnce(&e.fileName, text)
	case fieldRevision:
		return setOnce(&c.VCS.Revision, text)
	case fieldHomepage, fieldDownload, fieldSource, fieldVCS:
		return e.readLocation(at, col.field, text)
	default:
		return e.readEdges(col.field, text)
	}
	return true
}

func setOnce(target *string, text string) bool {
	*target = cmp.Or(*target, text)
	return *target == text
}

func setFlag(flag *bool, text string) bool {
	if slices.Contains([]string{"yes", "y", "true", "1", "x", "ja", "wahr"}, fold(text)) {
		*flag = true
		return true
	}
	return slices.Contains([]string{"no", "n", "false", "0", "nein", "falsch"}, fold(text))
}

// split cuts a text at any of the separators, but not inside brackets.
func split(text, separators string) (items []string) {
	depth, start := 0, 0
	for i, r := range text + separators[:1] {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case i == len(text), depth <= 0 && strings.ContainsRune(separators, r):
			if item := strings.TrimSpace(text[start:i]); item != "" {
				items = append(items, item)
			}
			start = i + 1
		}
	}
	return items
}

func componentType(text string) string {
	types := []string{
		"application", "framework", "library", "container", "platform", "operating-system", "device", "device-driver",
		"firmware", "file", "machine-learning-model", "data", "cryptographic-asset", "source", "archive", "install",
	}
	switch word := fold(text); word {
	case "lib":
		return "library"
	case "app":
		return "application"
	case "os":
		return "operating-system"
	default:
		if i := slices.IndexFunc(types, func(t string) bool { return fold(t) == word }); i >= 0 {
			return types[i]
		}
	}
	return ""
}

// party also takes SPDX's "Organization: Acme".
func party(text, kind string) graph.Party {
	p := contact.Typed(text)
	switch fold(kind) {
	case "organization", "organisation":
		p.Kind = graph.Organization
	case "person":
		p.Kind = graph.Person
	}
	return p
}

// readLicenses takes a text for a list only if each item is a known licence, since
// a name may hold a comma. In Buildroot, a comma always separates, and a bracket
// names a part of the package, which only the label can say.
func (e *entry) readLicenses(target *[]graph.License, text string) (isWhole bool) {
	whole := license.FromText(text)
	if whole.Expression != "" {
		*target = append(*target, whole)
		return true
	}
	var listed []graph.License
	isBuildroot, isWhole := e.table.dialect == buildroot, true
	for _, item := range split(text, ",;\n") {
		l := license.FromText(item)
		if bare := withoutBracketed(item, '(', ')'); isBuildroot && l.Expression == "" && bare != item {
			l, isWhole = license.FromText(cmp.Or(strings.TrimSpace(bare), item)), false
		}
		if l.Expression == "" && !isBuildroot {
			*target = append(*target, whole)
			return true
		}
		listed = append(listed, l)
	}
	*target = append(*target, listed...)
	return isWhole
}

func (e *entry) readCPEs(at place, text string) (areValid bool) {
	areValid = true
	for _, name := range strings.Fields(strings.NewReplacer(";cpe:", " cpe:", ",cpe:", " cpe:").Replace(text)) {
		name = strings.TrimRight(name, ";,")
		// People stop after the version. What is left out is open, as in the older form of a CPE.
		const colons = 12
		missing := colons - strings.Count(name, ":")
		if strings.HasPrefix(name, "cpe:2.3:") && missing > 0 && missing <= 8 {
			name += strings.Repeat(":*", missing)
		}
		if cpe.Valid(name) {
			e.component.CPEs = append(e.component.CPEs, name)
		} else if name != "" {
			areValid = false
		}
	}
	if !areValid {
		e.warnf(at, "bad-cpe", "%.200q is no CPE, and is kept as a label; "+
			"write cpe:2.3:a:vendor:product:version:*:*:*:*:*:*:*", text)
	}
	return areValid
}

// readHashes reads "ALGORITHM:HEX" or "HEX". If the header names no algorithm either,
// it is the usual one of that length.
func (e *entry) readHashes(at place, ofColumn, text string) (areValid bool) {
	areValid = true
	for _, item := range split(text, ",;\n") {
		algorithm, value, isNamed := strings.Cut(item, ":")
		if !isNamed {
			algorithm, value = cmp.Or(ofColumn, usualAlgorithm(len(item))), item
		}
		if h := digest.New(algorithm, value); digest.Valid(h) {
			e.component.Hashes = append(e.component.Hashes, h)
		} else {
			areValid = false
		}
	}
	if !areValid {
		e.warnf(at, "bad-hash", "%.200q is no %s in hexadecimal, and is kept as a label; correct it",
			text, strings.TrimSpace(ofColumn+" hash"))
	}
	return areValid
}

func usualAlgorithm(length int) string {
	for _, algorithm := range []string{"MD5", "SHA-1", "SHA-256", "SHA-384", "SHA-512"} {
		if digits, _ := digest.Digits(algorithm); digits == length {
			return algorithm
		}
	}
	return ""
}

func isURL(text string) bool {
	return strings.Contains(text, "://") && !strings.HasPrefix(text, "file:") && !strings.ContainsAny(text, " \n")
}

func isRepository(text string) bool {
	scheme, _, _ := strings.Cut(text, "://")
	hasScheme := slices.Contains([]string{"git", "ssh", "svn"}, scheme) || strings.Contains(scheme, "+")
	return strings.HasPrefix(text, "git@") || isURL(text) && (hasScheme || strings.HasSuffix(text, ".git"))
}

// isArchive tells a download from a web page.
func isArchive(url string) bool {
	endings := []string{".zip", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst", ".7z", ".jar"}
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(url, ending) })
}

func (e *entry) readLocation(at place, f field, text string) bool {
	c := e.component
	switch {
	case f == fieldSource && e.table.dialect == buildroot:
		e.readBuildrootSite(at, text)
	case isRepository(text) && f != fieldHomepage, f == fieldVCS && isURL(text):
		return setOnce(&c.VCS.URL, text)
	case !isURL(text):
		return false
	case f == fieldDownload, isArchive(text):
		c.Artifacts = append(c.Artifacts, graph.Artifact{Source: f == fieldSource, URL: text})
	case f == fieldSource:
		c.References = append(c.References, graph.Reference{Type: "other", URL: text, Comment: "source"})
	default:
		c.References = append(c.References, graph.Reference{Type: graph.Website, URL: text})
	}
	return true
}
