package schema

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// element is an XML element with all that is inside it.
type element struct {
	xml.StartElement
	line     int
	text     string
	children []*element
}

type xmlParser struct {
	source  string
	decoder *xml.Decoder
	// line and offset are where the last token starts.
	line, offset int
}

var errTooDeep = fmt.Errorf("the nesting is %w of %d levels; flatten the file", limit.ErrExceeded, limit.Depth)

func newXMLParser(source string) *xmlParser {
	// The text is UTF-8 by now, whatever it declares, and Go refuses XML 1.1.
	head := declaration(source)
	source = source[len(head):]
	decoder := xml.NewDecoder(strings.NewReader(source))
	return &xmlParser{source: source, decoder: decoder, line: 1 + strings.Count(head, "\n")}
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

func (p *xmlParser) token() (xml.Token, error) {
	offset := int(p.decoder.InputOffset())
	p.line += strings.Count(p.source[p.offset:offset], "\n")
	p.offset = offset
	return p.decoder.Token()
}

// next returns the start of the next child, or nil at the end of the parent,
// whose text it gathers.
func (p *xmlParser) next(text *[]byte) (*element, error) {
	for {
		token, err := p.token()
		switch token := token.(type) {
		case nil:
			return nil, err
		case xml.StartElement:
			return &element{StartElement: token, line: p.line}, nil
		case xml.EndElement:
			return nil, nil
		case xml.CharData:
			*text = append(*text, token...)
		}
	}
}

// fill reads the rest of an element whose start was the last token. It hands each
// child to adopt as soon as it starts; the children that adopt refuses are kept.
func (p *xmlParser) fill(e *element, depth int, adopt func(child *element) (bool, error)) error {
	if depth > limit.Depth {
		return errTooDeep
	}
	var text []byte
	start := int(p.decoder.InputOffset())
	for {
		child, err := p.next(&text)
		if child == nil {
			e.text = withoutLayout(string(text), p.source[start:p.offset])
			return err
		}
		adopted := false
		if adopt != nil {
			adopted, err = adopt(child)
		}
		if !adopted && err == nil {
			e.children = append(e.children, child)
			err = p.fill(child, depth+1, nil)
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

// end checks that nothing follows the root element.
func (p *xmlParser) end() error {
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

func (p *xmlParser) reportError(file string, err error, report *graph.Report) {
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

// IsXML reports whether a text is XML whose root element is a CycloneDX bom.
func IsXML(source string) bool {
	if !strings.HasPrefix(strings.TrimSpace(source), "<") {
		return false
	}
	p := newXMLParser(source)
	p.decoder.Strict = false
	root, _ := p.next(new([]byte))
	return root != nil && isBOM(root)
}

func isBOM(e *element) bool {
	namespace := strings.ToLower(e.Name.Space)
	return e.Name.Local == "bom" && (namespace == "" || strings.Contains(namespace, "cyclonedx"))
}
