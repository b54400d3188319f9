package parse

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// plainSamples must be read without the library.
var plainSamples = []string{
	"a: b",
	"# head\n---\na: 1 # one\n\n  # aside\nb:\nc: ~\nd: true\ne: 1.10\nf: no\nnull: 0x1f\n",
	"list:\n- a\n-   b: 1\n    c:\n    - - 2\n      - 3\nnext:\n   - x#y\n   - http://host:80/a, [b]\n",
	"é: ü\nfür: [é, 'ü' , \"ö\", a:b, 2,]\nnone: []\nempty: {}\n",
	"'it''s' : ''\n\"b\": \"x\\\"\\\\\\n\\u00e9 \\\n   \\ y\"\n",
	"a: |\n  one\n\n    two\n   \n \n# done\nb:\n- |-\n  # kept\n\n- k: |\n    last",
	"  a: 1\n  a: 2\n  b:\n    c: 1\n    c: 1\n",
}

// otherSamples are near misses, which the library may have to read or refuse.
var otherSamples = []string{
	"a: b\n  c\n", "a: b: c\n", "a:\n\t- b\n", "a: &x 1\nb: *x\n", "<<: {a: 1}\n",
	"a: 1\n---\nb: 2\n", "a: 1\n...\n", "... a: 1\n", "text\n",
	"a: >\n  b\n", "a: [b,\n c]\n", "a: [b: c]\n", "a: \"b\n c\"\n", "a: 'b'#c\n",
	"-\n- a\n", "a:\n  b: 1\n c: 2\n", "- a\nb: 1\n", "a: |\nb: 1\n",
	"a: b\r\n", "\"a\\\n b\": 1\n", "a: \"\\ud800\"\n", "? a\n: b\n", "a: !!str 1\n", "a:\n  b\n", "a: -1\n",
}

func parsePlain(d *document) bool { return d.parsePlainYAML(0) }

// reading lists all that can be learnt from a parsed document.
func reading(source string, parse func(*document) bool) (facts []string, ok bool) {
	d := newDocument("a.yml", source, &graph.Report{}, Options{})
	if !parse(d) {
		return nil, false
	}
	for i, t := range d.tokens {
		n := Node{doc: d, index: uint32(i)}
		fact := fmt.Sprint(t.kind, t.keyed, t.shadowed, n.Position(), d.after(n.index))
		if t.kind < List {
			fact += " " + d.text(n.index)
		}
		facts = append(facts, fact)
	}
	return append(facts, fmt.Sprint(*d.report)), true
}

func TestPlainYAMLNeedsNoLibrary(t *testing.T) {
	for _, source := range plainSamples {
		if _, ok := reading(source, parsePlain); !ok {
			t.Errorf("gives up on %q", source)
		}
	}
}

func FuzzPlainYAML(f *testing.F) {
	for _, source := range append(plainSamples, otherSamples...) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if got, ok := reading(source, parsePlain); ok {
			want, _ := reading(source, (*document).parseWholeYAML)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%q (-library +ours):\n%s", source, diff)
			}
		}
	})
}
