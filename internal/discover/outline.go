package discover

import "io"

// outline returns the top level of a JSON or YAML file of any size, with nothing that
// is nested and with long texts cut short. That is enough to tell the file's format.
func outline(r io.Reader, isJSON bool) string {
	o := &outliner{isJSON: isJSON}
	_, _ = io.Copy(o, r) // the outline of a damaged or endless file ends early
	return string(o.text)
}

// outlineTextBytes is how much is kept of a string of JSON, or of a line of YAML.
const outlineTextBytes = 200

type outliner struct {
	isJSON bool
	text   []byte
	// length counts the bytes of the current string or line.
	length int

	depth               int
	inString, isEscaped bool
	isNestedLine        bool
}

func (o *outliner) Write(data []byte) (int, error) {
	if len(o.text) > largeHead {
		return 0, io.ErrShortWrite
	}
	for _, c := range data {
		var keep bool
		switch {
		case c == 0 || c > '~': // marks are ASCII, also in UTF-16
		case !o.isJSON:
			keep = o.nextOfYAML(c)
		case o.inString:
			keep = o.nextOfString(c) && o.depth <= 1
		default:
			keep = o.nextOfJSON(c)
		}
		if keep {
			o.text = append(o.text, c)
		}
	}
	return len(data), nil
}

// nextOfYAML takes a byte, and reports whether to keep it. So do the other two.
func (o *outliner) nextOfYAML(c byte) bool {
	if o.length == 0 {
		o.isNestedLine = c <= ' ' || c == '-' || c == '#'
	}
	o.length++
	if c == '\n' {
		o.length = 0
	}
	return !o.isNestedLine && o.length <= outlineTextBytes
}

func (o *outliner) nextOfJSON(c byte) bool {
	switch c {
	case '"':
		o.inString = true
		o.length = 0
	case '{', '[':
		o.depth++
		return o.depth <= 2
	case '}', ']':
		o.depth--
	}
	return o.depth <= 1 && c > ' '
}

func (o *outliner) nextOfString(c byte) bool {
	o.length++
	switch {
	case o.isEscaped:
		o.isEscaped = false
		return c == '/' && o.length <= outlineTextBytes
	case c == '\\':
		o.isEscaped = true
		return false
	case c == '"':
		o.inString = false
		return true
	}
	return o.length <= outlineTextBytes
}
