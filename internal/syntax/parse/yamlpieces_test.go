package parse

import (
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// cutsWell says of some texts whether they can be read in pieces of one entry.
var cutsWell = map[string]bool{
	"---\n# c\na:\n  b: 1\n\n  c:\n  - d: 1\n    e: [x,\n      y]\n" +
		"  - - 1\n    - |+\n      t\n\n  -\n    f: 'g\n      h'\nz: ~": true,
	"  a:\r\n    - 1\r\n    - b: 2\r\n  a: 3\r\n": true,
	"? long\n: - 1\nb: 2\n":                       false,
	"a: 1\n? long\n: - 1\nb:\nc: 2\n":             true,
	"a:\n b: 21\n\r\n\r    a:":                    false,
	"# c\u2028a: 1\nb: 2\n":                       false,
	"#\x12\nb: ":                                  false,
	"a:\n!\n?":                                    false,
	"a: 'x\nb: y'\n":                              false,
	"a: &x 1\nb: *x\n":                            false,
	"a: 1\n<<: {a: 2}\n":                          false,
	"a: 1\n...\nb: 2\n":                           false,
	"a:\n    b: 1\n  c: 2\n":                      false,
}

func readInPieces(source string, size int) (*document, bool) {
	d := newDocument("", source, &graph.Report{}, Options{})
	return d, (&cutter{yamlCopier: yamlCopier{document: d}, pieceBytes: size}).file()
}

func TestWhatIsReadInPieces(t *testing.T) {
	for source, want := range cutsWell {
		if _, got := readInPieces(source, 1); got != want {
			t.Errorf("%q: got %v", source, got)
		}
	}
}

func FuzzPiecesReadAsTheWhole(f *testing.F) {
	for source := range cutsWell {
		f.Add(source, uint8(1))
		f.Add(source, uint8(20))
	}
	f.Fuzz(func(t *testing.T, source string, size uint8) {
		pieces, ok := readInPieces(strings.ToValidUTF8(source, "?"), int(size))
		if !ok {
			return
		}
		whole := newDocument("", pieces.source, &graph.Report{}, Options{})
		if !whole.parseWholeYAML() {
			t.Fatalf("only the whole is refused: %v", whole.report)
		}
		if got, want := (Node{doc: pieces}).JSON(), (Node{doc: whole}).JSON(); !slices.Equal(got, want) {
			t.Fatalf("got %s, want %s", got, want)
		}
		for i, token := range whole.tokens {
			if token.kind != Null && pieces.places[i] != whole.places[i] {
				t.Errorf("token %d is at %v, want %v", i, pieces.places[i], whole.places[i])
			}
		}
	})
}
