package evidence

import (
	"crypto/sha256"
	"encoding/hex"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// matcher finds known licence texts in a text. It is all that the package asks
// of a licence library.
type matcher interface {
	// match returns the spans that are known licences, in order.
	match(content string) []match
}

type match struct {
	id         string
	start, end int
}

// verdict says which licences a text holds.
type verdict struct {
	// ids name the licences in the text. A few are not on the SPDX list.
	ids []string
	// moreTerms says that the rest of the text may grant or forbid something.
	moreTerms bool
	// choice says that it may offer the licences as alternatives.
	choice bool
}

// Known reports whether a text holds or names a known licence.
func Known(content string) bool {
	return slices.ContainsFunc(identify("", content), func(l graph.License) bool {
		return l.Expression != "" && !strings.HasPrefix(l.Expression, license.RefPrefix)
	})
}

// identify returns the licences of a licence text, each with the text.
func identify(source, content string) []graph.License {
	content = unixLines(content)
	v := classifyCached(content)
	var listed []string
	custom := ""
	for _, id := range v.ids {
		if _, ok := license.Listed(id); ok {
			listed = append(listed, id)
		} else if custom == "" {
			custom = id
		}
	}
	if len(v.ids) == 0 {
		return unknown(source, content)
	}
	if custom == "" && v.moreTerms {
		custom = "added terms"
	}
	// Several licences may be a choice, so they are listed and not joined with AND.
	licenses := make([]graph.License, len(listed))
	for i, id := range listed {
		licenses[i].Expression = id
	}
	if custom == "" {
		licenses[0].Texts = []graph.LicenseText{{ID: listed[0], Text: content}}
		return licenses
	}
	l := reference(custom, content)
	if v.choice && len(listed) > 1 {
		return append(licenses, l)
	}
	l.Expression = strings.Join(append(listed, l.Expression), " AND ")
	return []graph.License{l}
}

// unknown reads a licence file that holds no known text.
func unknown(source, content string) []graph.License {
	licenses := tags(content)
	rest := strings.TrimSpace(prose(content))
	if len(rest) < 100 && !strings.Contains(rest, "\n") {
		if l := license.FromText(rest); l.Expression != "" {
			return append(licenses, l)
		}
	}
	if !strings.ContainsFunc(rest, unicode.IsLetter) || len(licenses) > 0 && !holdsTerms(rest) {
		return licenses
	}
	if inLicensesFolder(source) {
		// By the REUSE convention, the file is named after the LicenseRef that it defines.
		id := strings.TrimSuffix(strings.TrimSuffix(path.Base(source), ".txt"), ".md")
		if e := license.Parse(id); e != nil && strings.HasPrefix(e.Text, license.RefPrefix) && len(e.Licenses) == 1 {
			return []graph.License{{Expression: e.Text, Texts: []graph.LicenseText{{ID: e.Text, Text: content}}}}
		}
	}
	return append(licenses, reference("unknown", content))
}

func inLicensesFolder(name string) bool { return path.Base(path.Dir(name)) == "LICENSES" }

// reference makes a LicenseRef that is the same wherever the text is the same.
func reference(name, content string) graph.License {
	sum := sha256.Sum256([]byte(strings.TrimSpace(content)))
	id := license.Ref(name + "-" + hex.EncodeToString(sum[:6]))
	return graph.License{Expression: id, Texts: []graph.LicenseText{{ID: id, Text: content}}}
}

// maxVerdicts is many times the number of different licence texts in a large project.
const maxVerdicts = 4096

// verdicts holds what classifyCached found, by the digest of the text.
var verdicts = cache[[sha256.Size]byte, verdict]{limit: maxVerdicts}

// classifyCached identifies a text. Texts that differ only in their opening copyright
// lines are identified once.
func classifyCached(content string) verdict {
	body := withoutHolders(content)
	return verdicts.get(sha256.Sum256([]byte(body)), func() verdict { return classifyTerms(library(), body) })
}

// withoutHolders reduces the copyright lines among the first lines of a text to
// the one word that licence patterns expect there.
func withoutHolders(content string) string {
	const headLines = 8
	var head strings.Builder
	for range headLines {
		line, rest, _ := strings.Cut(content, "\n")
		if isPlainCopyright(line) {
			line = "Copyright"
		}
		head.WriteString(line + "\n")
		content = rest
	}
	return head.String() + content
}

// isPlainCopyright reports whether a line is a short copyright statement that sets
// no terms and is no part of a GNU licence.
func isPlainCopyright(line string) bool {
	const maxLength = 120
	s := statement(line)
	if s == "" || len(s) >= maxLength {
		return false
	}
	standsAlone := opensComment(line[:max(0, statementStart(line))])
	return standsAlone && !restricts(s) && !strings.Contains(s, "Free Software Foundation")
}

// classifyTerms is classify, less the instructions that end a licence if they get in
// the way. People fill them in, so that they no longer match, and the sample
// notice in them would pass for a grant of "or later".
func classifyTerms(m matcher, content string) verdict {
	v := classify(m, content)
	saysOrLater := slices.ContainsFunc(v.ids, func(id string) bool { return strings.HasSuffix(id, "-or-later") })
	if v.moreTerms || saysOrLater {
		if short := instructions().ReplaceAllString(content, ""); short != content {
			return classify(m, short)
		}
	}
	return v
}

func classify(m matcher, content string) verdict {
	if !strings.ContainsFunc(prose(content), unicode.IsLetter) {
		return verdict{}
	}
	var v verdict
	var rest strings.Builder
	end := 0
	for _, found := range m.match(content) {
		v.ids = append(v.ids, found.id)
		rest.WriteString(content[end:found.start] + "\n")
		end = found.end
	}
	remarks := prose(rest.String() + content[end:])
	v.moreTerms = holdsTerms(remarks)
	v.choice = offersChoice(remarks)

	// A notice that says "only" or "or later" decides what the GNU text leaves open.
	all := distinct.Items(v.ids)
	v.ids = slices.DeleteFunc(slices.Clone(all), func(id string) bool {
		return isBareGNU(id) && (slices.Contains(all, id+"-only") || slices.Contains(all, id+"-or-later"))
	})
	return v
}

var instructions = sync.OnceValue(func() *regexp.Regexp {
	const gnu = `(Appendix: )?How to Apply These Terms to Your New.*?` +
		`(all there is to it!|instead of this License\.( But first, please read \S+)?|follow the GNU AGPL, see \S+)`
	const apache = `APPENDIX: How to apply the Apache License.*?third-party archives\.`
	return regexp.MustCompile(`(?s)` + strings.ReplaceAll(gnu+"|"+apache, " ", `\s+`))
})

// isBareGNU reports whether id is a GNU licence with neither "only" nor "or later".
func isBareGNU(id string) bool {
	family, version, _ := strings.Cut(id, "-")
	return (strings.HasSuffix(family, "GPL") || family == "GFDL") && len(version) == len("2.0")
}
