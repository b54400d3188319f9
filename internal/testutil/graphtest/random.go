// Package graphtest makes awkward graphs, and checks the law of loss reports.
package graphtest

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Random returns the graph of a seed. Over some seeds, every field is set, and
// there are cycles, no root, several roots, twins, and values that break the
// rules of each format. The document is stamped, as the command would do.
func Random(seed uint64) *graph.Graph {
	r := generator{rand.New(rand.NewPCG(seed, 0))}
	g := &graph.Graph{Document: r.document()}
	var taken distinct.IDs
	for i := range 1 + r.IntN(8) {
		c := r.component(i)
		if i > 0 && r.oneIn(8) {
			twin := g.Components[r.IntN(i)]
			c.Group, c.Name, c.Version = twin.Group, twin.Name, twin.Version
			if p, err := purl.Parse(twin.PURL); err == nil {
				c.PURL = purl.New(p.Type, p.Namespace, p.Name, p.Version, "arch", fmt.Sprint("a", i))
			}
		}
		c.ID = c.PURL
		if !purl.Valid(c.ID) || r.oneIn(4) {
			c.ID = fmt.Sprint(pick(r, "ref-", "a:b/", "ü ", "SPDXRef-"), i)
		}
		c.ID = taken.Reserve(c.ID)
		g.Components = append(g.Components, c)
	}
	for i, c := range g.Components[:min(pick(r, 1, 1, 1, 1, 0, 2), len(g.Components))] {
		g.Document.Roots = append(g.Document.Roots, c.ID)
		c.Manifest = maybe(r, 2, fmt.Sprint("app", i, "/project.yaml"))
	}
	for i, from := range g.Components {
		for j, to := range g.Components {
			if j > i && r.oneIn(1+min(i, 1)*2+r.IntN(2)) || r.oneIn(25) {
				from.Edges = append(from.Edges, r.edge(to.ID))
				from.Edges = append(from.Edges, some(r, 8, func() graph.Edge { return r.edge(to.ID) })...)
			}
		}
		from.Edges = normalize.UniqueEdges(from.Edges)
	}
	generator{rand.New(rand.NewPCG(seed, 1))}.addStatements(g)
	return g
}

type generator struct{ *rand.Rand }

func (r generator) oneIn(n int) bool { return r.IntN(n) == 0 }

func pick[T any](r generator, values ...T) T { return values[r.IntN(len(values))] }

// maybe returns the value one time in n, and else zero.
func maybe[T any](r generator, n int, value T) (zero T) {
	if r.oneIn(n) {
		return value
	}
	return zero
}

// some returns one or two values one time in n, and else none.
func some[T any](r generator, n int, next func() T) (values []T) {
	for range maybe(r, n, 1+r.IntN(2)) {
		values = append(values, next())
	}
	return values
}

func (r generator) document() graph.Document {
	return graph.Document{
		ID: pick(r, fmt.Sprintf("urn:uuid:%08x-395b-41f5-a30f-a58921a69b79", r.Uint32()),
			fmt.Sprint("https://sbom.example.com/", r.Uint32())),
		Revision:   pick(r, 0, 0, 1, 3),
		Name:       maybe(r, 2, r.line()),
		Comment:    maybe(r, 5, r.text()),
		Created:    time.Unix(1_700_000_000+r.Int64N(1e7), maybe[int64](r, 8, 250_000_000)).UTC(),
		Authors:    some(r, 3, r.party),
		Supplier:   maybe(r, 4, r.party()),
		Tools:      append(some(r, 4, r.tool), graph.Tool{Name: "manifest2sbom", Version: "1.0.0"}),
		Phases:     maybe(r, 3, []string{pick(r, "pre-build", "build", "operations", "our own phase")}),
		Incomplete: r.oneIn(6),
		Labels:     some(r, 5, r.label),
		Extensions: maybe(r, 10, []graph.Extension{{Standard: "other", Key: "notes", Value: json.RawMessage(`["x"]`)}}),
	}
}

func (r generator) component(i int) *graph.Component {
	c := &graph.Component{
		Type: pick(r, "library", "library", "library", "", "application", "framework",
			"file", "operating-system", "machine-learning-model", "archive"),
		Group: pick(r, "", "", "com.example", "acme", "@scope"),
		Name: fmt.Sprint(pick(r, "alpha", "beta-lib", "gamma_x", "Δέλτα",
			"with space", "a:b", "../up", "yes"), i),
		Version: pick(r, "1.2.3", "2.0.0", "0.4.1", "1.10", "", "1:2.3-4", "v1.0.0+build", "31.1-jre", "dev-master"),
		CPEs: some(r, 6, func() string {
			return pick(r, "cpe:2.3:a:acme:alpha:1.2.3:*:*:*:*:*:*:*", "cpe:/a:acme:alpha:1", "no cpe")
		}),
		Identifiers: maybe(r, 8, []graph.Identifier{pick(r,
			graph.Identifier{Type: "iri", Value: fmt.Sprint("urn:kpar:lib", i)},
			graph.Identifier{Type: "swh", Value: "swh:1:cnt:" + r.hex(40)},
			graph.Identifier{Type: "gitoid", Value: "gitoid:blob:sha1:" + r.hex(40)})}),
		Supplier:     maybe(r, 3, r.party()),
		Manufacturer: maybe(r, 8, r.party()),
		Publisher:    maybe(r, 8, pick(r, r.line(), strings.Repeat("long ", 60)+"name")),
		Authors:      some(r, 3, r.party),
		Summary:      maybe(r, 6, r.line()),
		Description:  maybe(r, 2, r.text()),
		Comment:      maybe(r, 8, r.text()),
		Keywords:     some(r, 8, r.line),
		References:   some(r, 2, r.reference),
		VCS: maybe(r, 3, graph.VCS{Type: pick(r, "git", "git", "mercurial", "", "fossil"), URL: r.url(),
			Revision: pick(r, "", "main", r.hex(40)), Path: maybe(r, 4, "sub/dir")}),
		Hashes: some(r, 3, r.hash),
		Artifacts: some(r, 3, func() graph.Artifact {
			return graph.Artifact{
				Source: r.oneIn(2), URL: r.url(), Name: maybe(r, 4, "a.jar"), Hashes: some(r, 2, r.hash),
			}
		}),
		Files: some(r, 5, func() graph.File {
			path := fmt.Sprint(pick(r, "src/a", "ü/b c"), r.Uint32(), ".c")
			return graph.File{Path: path, Hashes: some(r, 2, r.hash)}
		}),
		DeclaredLicenses:  append(some(r, 2, r.license), some(r, 4, r.license)...),
		ConcludedLicenses: some(r, 5, r.license),
		DetectedLicenses: some(r, 5, func() graph.License {
			l := r.license()
			l.Source = maybe(r, 2, "LICENSE")
			return l
		}),
		Copyright:          maybe(r, 4, r.text()),
		DetectedCopyrights: some(r, 6, func() string { return "Copyright " + r.line() }),
		Notices: some(r, 8, func() graph.Notice {
			return graph.Notice{Source: maybe(r, 2, "NOTICE"), Text: r.text()}
		}),
		Modified: r.oneIn(8),
		Pedigree: maybe(r, 10, graph.Pedigree{Notes: maybe(r, 2, r.text()),
			Ancestors: maybe(r, 2, []graph.Ancestor{
				{Type: maybe(r, 2, "library"), Name: "upstream", Version: "1.0"},
			})}),
		MetadataOnly: r.oneIn(10),
		Unresolved:   r.oneIn(10),
		Usage:        maybe(r, 5, pick(r, graph.UsageRequired, graph.UsageOptional, graph.UsageExcluded)),
		Dependencies: pick(r, graph.Unknown, graph.Partial, graph.Complete),
		Labels:       some(r, 4, r.label),
		Extensions: maybe(r, 15, []graph.Extension{
			{Standard: "other", Key: "extra", Value: json.RawMessage(`{"a":1}`)},
		}),
	}
	c.PURL = purl.New(pick(r, "maven", "npm", "generic", "github", "deb", "sysand", "golang"),
		c.Group, c.Name, c.Version)
	if r.oneIn(5) {
		c.PURL = maybe(r, 4, "not a purl")
	}
	return c
}

func (r generator) edge(to string) graph.Edge {
	e := graph.Edge{To: to, Kind: maybe(r, 6, pick(r, graph.Contains, graph.Contains, "generated-from"))}
	if r.oneIn(2) {
		e.Class = pick(r, "", graph.Runtime, graph.Test, graph.Dev, graph.Build, graph.Optional, graph.Provided)
		e.Scope = pick(r, "", "main", "test", "a:b c")
		e.Linkage = maybe(r, 3, pick(r, graph.Static, graph.Dynamic))
		e.Labels = some(r, 8, r.label)
	}
	if r.oneIn(6) {
		e.Constraint, e.Syntax = pick(r, "1.*", ">=1.0, <2"), pick(r, "sysand", "qompoter")
	}
	return e
}

func (r generator) line() string {
	return pick(r, "Acme", "Acme, Inc.", "Jörg & Söhne", `say "hi"`, "no", "1.10",
		"a: b # c", "x (y)", "<b>日本語</b>", "NOASSERTION")
}

// longText is one that a carried entry cites and does not repeat.
const longText = "Use it \"as is\", and keep this <text> with\nevery copy: " +
	"in source form, in binary form, and in the papers that go with either."

func (r generator) text() string {
	return pick(r, r.line(), r.line(), "Two\nlines.", "Ends.\n", "  padded ", "cr\r\nlf",
		"bell\a", longText, "a</text>\nPackageVersion: 6")
}

func (r generator) url() string {
	return pick(r, "https://example.com/a", "https://example.com/b.tar.gz",
		"https://github.com/acme/a", "https://example.com/c?x=1#y",
		"git@example.com:acme/a.git", "https://example.com/a b|${c}", "../local/path")
}

func (r generator) hex(digits int) string {
	var out strings.Builder
	for range digits {
		fmt.Fprintf(&out, "%x", r.IntN(16))
	}
	return out.String()
}

func (r generator) hash() graph.Hash {
	algorithm := pick(r, "SHA-256", "SHA-256", "SHA-1", "SHA-1", "MD5", "SHA-512",
		"SHA-224", "SHA-1-GIT", "BLAKE2b-256", "ADLER32", "WHIRLPOOL")
	digits, known := digest.Digits(algorithm)
	if !known || r.oneIn(15) {
		digits = 10
	}
	return graph.Hash{Algorithm: algorithm, Value: r.hex(digits)}
}

func (r generator) party() graph.Party {
	return graph.Party{
		Kind: pick(r, "", "", graph.Person, graph.Organization), Name: r.line(),
		Email: maybe(r, 3, pick(r, "a@example.com", "a@build.local", "not mail")), Phone: maybe(r, 10, "+1 555 0100"),
		URLs: some(r, 6, r.url), Affiliation: maybe(r, 10, "Acme"),
		Contacts: maybe(r, 8, []graph.Party{{Name: "Desk", Email: "desk@example.com"}}),
	}
}

func (r generator) tool() graph.Tool {
	return graph.Tool{
		Vendor: maybe(r, 2, "Acme"), Name: pick(r, "scan", "sbom-tool"), Version: pick(r, "", "2.1", "1.0-rc1"),
	}
}

func (r generator) label() graph.Label {
	return graph.Label{
		Name: pick(r, "team", "acme:team", "a=b", "manifest2sbom:name"), Value: pick(r, r.text(), r.line(), ""),
	}
}

func (r generator) reference() graph.Reference {
	return graph.Reference{Type: pick(r, graph.Website, graph.Website, "issue-tracker",
		"advisories", "model-card", "own-type"),
		URL: r.url(), Comment: maybe(r, 6, r.text()), Hashes: some(r, 8, r.hash)}
}

func (r generator) license() graph.License {
	custom := []graph.LicenseText{{ID: "LicenseRef-Acme", Text: pick(r, "Ask first.", "Other\nterms.\n", longText)}}
	return pick(r,
		graph.License{Expression: "MIT"},
		graph.License{Expression: "Apache-2.0", URL: maybe(r, 2, r.url())},
		graph.License{
			Expression: "MIT", Texts: []graph.LicenseText{
				{ID: "MIT", Text: pick(r, "Permission is granted.", longText)},
			},
		},
		graph.License{
			Expression: pick(r, "MIT OR Apache-2.0", "GPL-2.0-only WITH Classpath-exception-2.0",
				"(ISC OR MIT) AND Zlib", "GPL-2.0+"),
		},
		graph.License{Expression: pick(r, "Kazlib", "SMAIL-GPL", "NONE", "LicenseRef-Bare")},
		graph.License{Expression: pick(r, "LicenseRef-Acme", "MIT AND LicenseRef-Acme"), Texts: custom},
		graph.License{
			Expression: pick(r, "LicenseRef-scancode-linking-exception-lgpl-2.0plus",
				"MIT AND LicenseRef-scancode-commons-clause"),
		},
		graph.License{Name: pick(r, "BSD", "Acme Licence (v2)", "Licence générale"), URL: maybe(r, 3, r.url())},
		graph.License{Name: "Terms", Texts: []graph.LicenseText{{Text: r.text()}}},
	)
}
