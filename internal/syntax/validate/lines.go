package validate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// lines turns offsets into positions. Columns count bytes, as in package parse.
type lines struct {
	file, source string
	starts       []int
}

func newLines(file, source string) *lines { return &lines{file: file, source: source} }

func (l *lines) position(offset int) graph.Position {
	if l.starts == nil { // a valid file never needs them
		l.starts = []int{0}
		for line := range strings.Lines(l.source) {
			if strings.HasSuffix(line, "\n") {
				l.starts = append(l.starts, l.starts[len(l.starts)-1]+len(line))
			}
		}
	}
	line, _ := slices.BinarySearch(l.starts, offset+1)
	return graph.Position{File: l.file, Line: line, Column: offset - l.starts[line-1] + 1}
}

func lineAndColumn(at graph.Position) string {
	return fmt.Sprintf("line %d, column %d", at.Line, at.Column)
}
