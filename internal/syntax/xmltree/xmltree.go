// Package xmltree reads XML into elements that know their lines, within the limits of
// an input. It expands no entity that a file declares.
package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// Element is an XML element with all that is inside it.
type Element struct {
	xml.StartElement
	Line     int
	Text     string
	Children []*Element
}

// Parser reads a file element by element, so that not all of it need be in memory.
type Parser struct {
	source  string
	decoder *xml.Decoder
	// line and offset are where the last token starts.
	line, offset int
}

var errTooDeep = fmt.Errorf("the nesting is %w of %d levels; flatten the file", limit.ErrExceeded, limit.Depth)

// NewParser starts on a file.
func NewParser(source string) *Parser {
	// The text is UTF-8 by now, whatever it declares, and Go refuses XML 1.1.
	head := declaration(source)
	source = source[len(head):]
	decoder := xml.NewDecoder(strings.NewReader(source))
	return &Parser{source: source, decoder: decoder, line: 1 + strings.Count(head, "\n")}
}

// declaration returns the source up to the end of its XML declaration, or "".
func declaration(source string) string {
	const maxLength = 512
	head, _, found := strings.Cut(source[:min(len(source), maxLength)], "?>")
	if !found || !strings.HasPrefix(strings.TrimSpace(head), "<?xml") {
		return ""
	}
	return source[:len(head)+len("?>")]
}

// Start returns the start of the root element.
func (p *Parser) Start() (*Element, error) {
	if tooManyElements(p.source, limit.Entries, limit.Siblings) {
		return nil, errTooMany
	}
	return p.next(new([]byte))
}

func (p *Parser) token() (xml.Token, error) {
	offset := int(p.decoder.InputOffset())
	p.line += strings.Count(p.source[p.offset:offset], "\n")
	p.offset = offset
	return p.decoder.Token()
}

// next returns the start of the next child, or nil at the end of the parent,
// whose text it gathers.
func (p *Parser) next(text *[]byte) (*Element, error) {
	for {
		token, err := p.token()
		switch token := token.(type) {
		case nil:
			return nil, err
		case xml.StartElement:
			return &Element{StartElement: token, Line: p.line}, nil
		case xml.EndElement:
			return nil, nil
		case xml.CharData:
			*text = append(*text, token...)
		}
	}
}

// Fill reads the rest of an element whose start was the last token. It hands each
// child to adopt as soon as it starts; the children that adopt refuses are kept.
func (p *Parser) Fill(e *Element, depth int, adopt func(child *Element) (bool, error)) error {
	if depth > limit.Depth {
		return errTooDeep
	}
	var text []byte
	start := int(p.decoder.InputOffset())
	for {
		child, err := p.next(&text)
		if child == nil {
			e.Text = withoutLayout(string(text), p.source[start:p.offset])
			return err
		}
		adopted := false
		if adopt != nil {
			adopted, err = adopt(child)
		}
		if !adopted && err == nil {
			e.Children = append(e.Children, child)
			err = p.Fill(child, depth+1, nil)
		}
		if err != nil {
			return err
		}
	}
}

// withoutLayout trims the blanks at an end of a text if, as written, they break
// the line: that is indentation. Other blanks belong to the text.
func withoutLayout(text, written string) string {
	const blanks = " \t\r\n"
	leading := written[:len(written)-len(strings.TrimLeft(written, blanks))]
	if strings.ContainsAny(leading, "\r\n") {
		text = strings.TrimLeft(text, blanks)
	}
	trailing := written[len(strings.TrimRight(written, blanks)):]
	if strings.ContainsAny(trailing, "\r\n") {
		text = strings.TrimRight(text, blanks)
	}
	return text
}

// End checks that nothing follows the root element.
func (p *Parser) End() error {
	var text []byte
	e, err := p.next(&text)
	if e != nil || strings.TrimSpace(string(text)) != "" {
		return errors.New("there is more after the end of the document; remove it")
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// ReportError reports an error of the other methods, at the line that they reached.
func (p *Parser) ReportError(file string, err error, report *graph.Report) {
	at := graph.Position{File: file, Line: p.line}
	if errors.Is(err, limit.ErrExceeded) {
		report.Errorf(at, "limit", "%v", err)
		return
	}
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	if strings.HasSuffix(message, "EOF") {
		message = "the file ends too soon; it may have been cut short"
	}
	report.Errorf(at, "syntax", "not valid XML: %s", message)
}

// Parse reads a whole file. If it cannot, it reports an error and returns nil.
func Parse(file, source string, report *graph.Report) *Element {
	p := NewParser(source)
	root, err := p.Start()
	if err == nil {
		err = p.Fill(root, 1, nil)
	}
	if err == nil {
		err = p.End()
	}
	if err != nil {
		p.ReportError(file, err, report)
		return nil
	}
	return root
}

// Peek returns the start of a text's root element, or nil. It survives syntax errors,
// which suits detection.
func Peek(source string) *Element {
	if !strings.HasPrefix(strings.TrimSpace(source), "<") {
		return nil
	}
	p := NewParser(source)
	p.decoder.Strict = false
	root, _ := p.next(new([]byte))
	return root
}

// IsMarkup reports whether an attribute only declares a namespace or a schema.
func IsMarkup(a xml.Attr) bool {
	return a.Name.Space == "xmlns" || a.Name.Local == "xmlns" || a.Name.Local == "schemaLocation"
}
