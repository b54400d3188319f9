// Package tree reads JSON and YAML as people write them, into one kind of tree
// that knows where each value stands.
//
// It is the one place that forgives comments, trailing commas, tabs, anchors,
// unquoted versions, a single value where a list belongs, null sections and
// stray spaces, and that notices repeated and misspelt keys. No library does
// all that and keeps positions, which is why the JSON parser is our own.
package tree

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Options say how a format differs from the usual reading.
type Options struct {
	// FirstKeyWins keeps the first of two equal keys, and not the last.
	FirstKeyWins bool
	// MendCommas reads JSON in which the comma between two members is missing.
	MendCommas bool
	// Lenient makes a value of the wrong type a warning and a loss, not an error.
	Lenient bool
	// LinesOnly leaves columns out of positions, for JSON that was made from a
	// file of another syntax.
	LinesOnly bool
}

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

type place struct{ line, column int32 }

// Parse reads JSON or YAML, whichever the file's name or else its content
// suggests. If it cannot, it reports an error and returns false. The nodes
// report their own faults to the same report, and share the memory of source.
func Parse(file, source string, report *graph.Report, opts Options) (Node, bool) {
	d := &document{Options: opts, file: file, source: source, report: report}
	d.lineStarts = sync.OnceValue(d.findLineStarts)
	if strings.TrimSpace(source) == "" {
		report.Errorf(graph.Position{File: file}, "syntax", "the file is empty; fill it in, or remove it")
		return Node{}, false
	}
	var ok bool
	switch ext := strings.ToLower(path.Ext(file)); {
	case ext == ".json" || startsLikeJSON(source) && ext != ".yml" && ext != ".yaml":
		ok = d.parseJSON()
	case startsLikeJSON(source):
		// YAML 1.1 does not read all JSON.
		ok, _ = d.try(d.parseJSON)
		ok = ok || d.parseYAML()
	default:
		ok = d.parseYAML()
	}
	if !ok {
		return Node{}, false
	}
	return Node{doc: d}, true
}

// try runs a parser that leaves no trace if it fails, and returns what it said.
func (d *document) try(parse func() bool) (ok bool, said graph.Report) {
	before := *d
	d.report = &said
	if ok = parse(); !ok {
		*d = before
		return false, said
	}
	d.report = before.report
	d.report.Append(said)
	return true, said
}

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

// after returns the index of the token that follows the value at i.
func (d *document) after(i uint32) uint32 {
	if t := d.tokens[i]; t.kind >= List {
		return i + 1 + t.size
	}
	return i + 1
}

func (d *document) position(i uint32) graph.Position {
	if d.places != nil {
		return d.at(d.places[i])
	}
	return d.atOffset(d.tokens[i].offset)
}

func (d *document) at(p place) graph.Position {
	return graph.Position{File: d.file, Line: int(p.line), Column: int(p.column)}
}

// atOffset counts columns in bytes: a whole SBOM may be on one line.
func (d *document) atOffset(offset uint32) graph.Position {
	starts := d.lineStarts()
	line, _ := slices.BinarySearch(starts, offset+1)
	if d.LinesOnly {
		return graph.Position{File: d.file, Line: line}
	}
	return graph.Position{File: d.file, Line: line, Column: int(offset-starts[line-1]) + 1}
}

func (d *document) findLineStarts() []uint32 {
	starts := make([]uint32, 1, strings.Count(d.source, "\n")+1)
	for offset := 0; ; {
		n := strings.IndexByte(d.source[offset:], '\n')
		if n < 0 {
			return starts
		}
		offset += n + 1
		starts = append(starts, uint32(offset))
	}
}

// settleRepeats lets one of each set of equal keys win, and says so.
func (d *document) settleRepeats(keys []uint32) {
	const fewKeys = 24
	if len(keys) <= fewKeys && !d.anyRepeat(keys) {
		return
	}
	winners := make(map[string]uint32, len(keys))
	for _, key := range keys {
		name := d.text(key)
		earlier, repeated := winners[name]
		if !repeated {
			winners[name] = key
			continue
		}
		winner, loser := key, earlier
		if d.FirstKeyWins {
			winner, loser = earlier, key
		}
		winners[name], d.tokens[loser].shadowed = winner, true
		d.report.Warnf(d.position(key), "repeated-key", "the key %q is repeated, and the value in line %d is used; remove the other",
			name, d.position(winner).Line)
		if lost := (Node{doc: d, index: loser + 1}); !d.same(loser+1, winner+1) {
			lost.Lose("", "the key is repeated with another value")
		}
	}
}

// same compares two values token by token, which costs no more than the smaller.
func (d *document) same(a, b uint32) bool {
	for i := range d.after(a) - a {
		ta, tb := d.tokens[a+i], d.tokens[b+i]
		if ta.kind != tb.kind || ta.kind >= List && ta.size != tb.size || ta.kind > Null && ta.kind < List && d.text(a+i) != d.text(b+i) {
			return false
		}
	}
	return true
}

func (d *document) anyRepeat(keys []uint32) bool {
	for i, a := range keys {
		for _, b := range keys[:i] {
			ta, tb := d.tokens[a], d.tokens[b]
			if (ta.size == tb.size || ta.inTexts || tb.inTexts) && d.text(a) == d.text(b) {
				return true
			}
		}
	}
	return false
}
