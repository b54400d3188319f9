package parse

import (
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// document is a parsed file: its values in reading order, each container
// followed by its contents and each member by its key. Tokens hold no pointers,
// so a large file costs the garbage collector nothing.
type document struct {
	Options
	file   string
	source string
	report *graph.Report

	tokens []token
	// texts are the scalars that do not stand in source as they are.
	texts []string
	// places are the positions of YAML tokens; those of JSON come from offsets.
	places     []place
	lineStarts func() []uint32
	firstAlias place
}

type token struct {
	kind Kind
	// inTexts says that size is an index into texts.
	inTexts bool
	// keyed marks the value of a member, whose key is the token before it.
	keyed bool
	// shadowed marks a key that lost to an equal one.
	shadowed bool
	offset   uint32
	// size is the bytes of a scalar, or the tokens inside a container.
	size uint32
}

func newDocument(file, source string, report *graph.Report, opts Options) *document {
	d := &document{Options: opts, file: file, source: source, report: report}
	d.lineStarts = sync.OnceValue(d.findLineStarts)
	return d
}

// try runs a parser that leaves no trace if it fails, and returns what it said.
func (d *document) try(parse func() bool) (ok bool, said graph.Report) {
	before := *d
	d.report = &said
	if !parse() {
		*d = before
		return false, said
	}
	d.report = before.report
	d.report.Append(said)
	return true, said
}

// text returns the text of the scalar at i.
func (d *document) text(i uint32) string {
	t := d.tokens[i]
	switch {
	case t.inTexts:
		return d.texts[t.size]
	case t.kind == String:
		return d.source[t.offset+1 : t.offset+1+t.size]
	}
	return d.source[t.offset : t.offset+t.size]
}

// key returns the text of a key, less its stray blanks.
func (d *document) key(i uint32) string { return strings.TrimSpace(d.text(i)) }

// after returns the index of the token that follows the value at i.
func (d *document) after(i uint32) uint32 {
	if t := d.tokens[i]; t.kind >= List {
		return i + 1 + t.size
	}
	return i + 1
}

// stash returns a token for a scalar that does not stand in the source as it is.
func (d *document) stash(t token, text string) token {
	t.inTexts, t.size = true, uint32(len(d.texts))
	d.texts = append(d.texts, text)
	return t
}

// end gives the container at index all the tokens that follow it.
func (d *document) end(index int) {
	d.tokens[index].size = uint32(len(d.tokens) - index - 1)
}

func (d *document) tooDeep(at graph.Position) bool {
	d.report.Errorf(at, "limit", "the nesting is over the limit of %d levels; flatten the file", limit.Depth)
	return false
}

func (d *document) tooMany(at graph.Position, what string, most int) bool {
	d.report.Errorf(at, "limit", "%s is over the limit of %d entries; split the file", what, most)
	return false
}

func (d *document) tooManySiblings(container int) bool {
	return d.tooMany(d.position(uint32(container)), "this list or mapping", limit.Siblings)
}
