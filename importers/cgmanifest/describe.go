package cgmanifest

import (
	"reflect"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// describePackage adds what the details of any type may say.
func describePackage(c *graph.Component, details importers.Node) {
	c.DeclaredLicenses = appendLicenses(c.DeclaredLicenses, details.Get("licenses"))
	for author := range details.Get("authorsInfo").Items() {
		c.Authors = appendNew(c.Authors, actor(author))
	}
	artifact := graph.Artifact{URL: details.Get("downloadUrl").Text(), Hashes: hashes(c, details.Get("hash"))}
	c.Artifacts = appendNew(c.Artifacts, artifact)
	setOnce(c, &c.VCS.URL, "sourceUrl", details.Get("sourceUrl").Text())
	setOnce(c, &c.Description, "description", details.Get("description").Text())
}

// describeRegistration adds what stands beside the component.
func describeRegistration(c *graph.Component, registration importers.Node) {
	setOnce(c, &c.Description, "description", registration.Get("description").Text())
	setOnce(c, &c.Comment, "comment", registration.Get("comment").Text())
	for location := range registration.Get("detectedComponentLocations").Items() {
		addLabel(c, "location", location.Text())
	}
	for item := range registration.Get("suppliers").Items() {
		supplier := actor(item)
		if c.Supplier.IsZero() || reflect.DeepEqual(c.Supplier, supplier) {
			c.Supplier = supplier
			continue
		}
		parts := append([]string{supplier.Name, supplier.Email}, supplier.URLs...)
		addLabel(c, "supplier", strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
	}
	c.ConcludedLicenses = appendLicenses(c.ConcludedLicenses, registration.Get("licensesConcluded"))

	declared := appendLicenses(nil, registration.Get("license"))
	var lines []string
	for line := range registration.Get("licenseDetail").Items() {
		lines = append(lines, line.Verbatim())
	}
	switch text := strings.Trim(strings.Join(lines, "\n"), "\n"); {
	case text == "":
	case len(declared) == 1 && !strings.Contains(declared[0].Expression, " "):
		declared[0].Texts = []graph.LicenseText{{ID: declared[0].Expression, Text: text}}
	default: // the file does not say which licence this is the text of
		c.Notices = appendNew(c.Notices, graph.Notice{Source: "licenseDetail", Text: text})
	}
	for _, license := range declared {
		c.DeclaredLicenses = appendNew(c.DeclaredLicenses, license)
	}
}

func appendLicenses(licenses []graph.License, list importers.Node) []graph.License {
	for item := range list.Items() {
		if text := item.Text(); text != "" {
			licenses = appendNew(licenses, importers.ParseLicense(text))
		}
	}
	return licenses
}

func actor(node importers.Node) graph.Party {
	if !node.IsMap() {
		return graph.Party{Name: node.Text()}
	}
	node.Known("name", "email", "url", "type")
	party := graph.Party{Name: node.Get("name").Text(), Email: node.Get("email").Text()}
	party.URLs = appendNew(party.URLs, node.Get("url").Text())
	switch kind := graph.PartyKind(strings.ToLower(node.Get("type").Text())); kind {
	case graph.Person, graph.Organization, "":
		party.Kind = kind
	default:
		node.Get("type").Lose("a party is a person or an organisation")
	}
	return party
}

// algorithms are those that a hash may have, by its number of digits.
var algorithms = map[int]string{32: "MD5", 40: "SHA-1", 64: "SHA-256", 96: "SHA-384", 128: "SHA-512"}

// hashes reads "sha1:HEX", or bare digits. What is neither becomes a label.
func hashes(c *graph.Component, node importers.Node) []graph.Hash {
	text := node.Text()
	if text == "" {
		return nil
	}
	named, digits, hasName := strings.Cut(strings.ToLower(text), ":")
	if !hasName {
		digits = named
	}
	digits = strings.TrimSpace(digits)
	algorithm := algorithms[len(digits)]
	isSame := strings.EqualFold(strings.ReplaceAll(named, "-", ""), strings.ReplaceAll(algorithm, "-", ""))
	nameFits := !hasName || isSame
	if algorithm == "" || !nameFits || strings.Trim(digits, "0123456789abcdef") != "" {
		node.Warnf("bad-hash", "%q is no MD5, SHA-1 or SHA-2 hash, and is kept as a label; correct it", text)
		addLabel(c, "hash", text)
		return nil
	}
	return []graph.Hash{{Algorithm: algorithm, Value: digits}}
}

// setOnce fills a field. A second value, from another entry for the same package, is a label.
func setOnce(c *graph.Component, field *string, key, value string) {
	if *field == "" {
		*field = value
	} else if value != *field {
		addLabel(c, key, value)
	}
}

func addLabel(c *graph.Component, key, value string) {
	if value != "" {
		c.Labels = appendNew(c.Labels, graph.Label{Name: "cgmanifest:" + key, Value: value})
	}
}

// appendNew leaves out an empty item, and one that is among the last of the list. To
// look at them all would take quadratic time.
func appendNew[T any](list []T, item T) []T {
	const lookBack = 32
	isSame := func(other T) bool { return reflect.DeepEqual(item, other) }
	if reflect.ValueOf(item).IsZero() || slices.ContainsFunc(list[max(0, len(list)-lookBack):], isSame) {
		return list
	}
	return append(list, item)
}
