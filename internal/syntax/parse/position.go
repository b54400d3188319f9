package parse

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

type place struct{ line, column int32 }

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
