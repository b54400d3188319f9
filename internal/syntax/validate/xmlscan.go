package validate

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// cannotJudgeError ends a validation with no verdict.
type cannotJudgeError string

func (e cannotJudgeError) Error() string { return string(e) }

// xmlScanner yields the tokens of a file. It checks the rules of well-formed XML
// that encoding/xml does not.
type xmlScanner struct {
	source  string
	decoder *xml.Decoder
	// skipped is the length of the declaration, and offset where the last token starts.
	skipped, offset int
	depth           int
	namespaces      map[string]bool
}

var (
	xmlDeclaration = sync.OnceValue(func() *regexp.Regexp {
		attribute := func(name, value string) string {
			return `\s+` + name + `\s*=\s*(?:"` + value + `"|'` + value + `')`
		}
		return regexp.MustCompile(`^<\?xml` + attribute("version", `1\.\d+`) +
			`(?:` + attribute("encoding", `[A-Za-z][-.\w]*`) + `)?` +
			`(?:` + attribute("standalone", `(?:yes|no)`) + `)?\s*\?>`)
	})
	// joinedAttributes matches a start tag in which no blank follows a value.
	joinedAttributes = lazyPattern(`(?s:[^"']*(?:(?:"[^"]*"|'[^']*')\s[^"']*)*(?:"[^"]*"|'[^']*')[^\s/>].*)`)
)

func newXMLScanner(source string) *xmlScanner {
	// The text is UTF-8 by now, whatever it declares, and Go refuses XML 1.1.
	skipped := len(xmlDeclaration().FindString(source))
	return &xmlScanner{
		source: source, skipped: skipped, decoder: xml.NewDecoder(strings.NewReader(source[skipped:])),
		namespaces: map[string]bool{"": true, "xmlns": true, xmlNamespace: true},
	}
}

func (s *xmlScanner) end() int { return s.skipped + int(s.decoder.InputOffset()) }

// next returns a start, an end or text.
func (s *xmlScanner) next() (xml.Token, error) {
	for {
		s.offset = s.end()
		token, err := s.decoder.Token()
		switch token := token.(type) {
		case nil:
			s.offset = s.end()
			return nil, plainXMLError(err)
		case xml.StartElement:
			return token, s.start(token)
		case xml.EndElement:
			s.depth--
			return token, nil
		case xml.CharData:
			return token, nil
		case xml.Directive:
			if s.depth > 0 || !strings.HasPrefix(string(token), "DOCTYPE") {
				return nil, errors.New(`"<!" starts no comment here; remove it`)
			}
			return nil, cannotJudgeError("it has a DOCTYPE, which can change what it says; remove that")
		case xml.ProcInst:
			if strings.EqualFold(token.Target, "xml") {
				return nil, errors.New(`start the file with <?xml version="1.0"?>, and put nothing before that`)
			}
		}
	}
}

func plainXMLError(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err
	case strings.HasSuffix(syntax.Msg, "EOF"):
		return errors.New("the file ends too soon; it may have been cut short")
	}
	return errors.New(syntax.Msg)
}

func (s *xmlScanner) start(e xml.StartElement) error {
	s.depth++
	if s.depth > limit.Depth {
		return cannotJudgeError(fmt.Sprintf("its nesting is over the limit of %d levels", limit.Depth))
	}
	names := make([]xml.Name, 0, 8)
	for _, a := range e.Attr {
		if isNamespaceDeclaration(a) {
			s.namespaces[a.Value] = true
		}
		names = append(names, a.Name)
	}
	slices.SortFunc(names, func(a, b xml.Name) int { return strings.Compare(a.Local+a.Space, b.Local+b.Space) })
	for i := 1; i < len(names); i++ {
		if names[i] == names[i-1] {
			return fmt.Errorf("<%s> has the attribute %s twice; remove one", e.Name.Local, Quote(names[i].Local))
		}
	}
	for _, name := range append(names, e.Name) {
		if !s.namespaces[name.Space] { // encoding/xml then leaves the prefix in its place
			return fmt.Errorf("the prefix %s is not declared; add its xmlns attribute", Quote(name.Space))
		}
	}
	if len(e.Attr) > 1 && joinedAttributes().MatchString(s.source[s.offset:s.end()]) {
		return fmt.Errorf("two attributes of <%s> run together; put a space between them", e.Name.Local)
	}
	return nil
}

func isNamespaceDeclaration(a xml.Attr) bool {
	return a.Name.Space == "xmlns" || a.Name == xml.Name{Local: "xmlns"}
}

// outside reads up to the root element or, after it, to the end. There it returns io.EOF.
func (s *xmlScanner) outside() (xml.StartElement, error) {
	for {
		token, err := s.next()
		if err != nil {
			return xml.StartElement{}, err
		}
		if start, ok := token.(xml.StartElement); ok {
			return start, nil
		}
		if TrimXML(s.source[s.offset:s.end()]) != "" {
			return xml.StartElement{}, errors.New("there is text outside the root element; remove it")
		}
	}
}

// finish checks that nothing follows the root element.
func (s *xmlScanner) finish() error {
	_, err := s.outside()
	switch {
	case err == nil:
		return errors.New("there is more after the end of the document; remove it")
	case errors.Is(err, io.EOF):
		return nil
	}
	return err
}
