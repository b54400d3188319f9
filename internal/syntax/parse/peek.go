package parse

import "strings"

// HasKey reports whether the top level of a JSON or YAML text has a key. It
// builds nothing and survives syntax errors, which suits detection.
func HasKey(source, key string) bool {
	switch {
	case !strings.Contains(source, key):
		return false
	case startsLikeJSON(source):
		return jsonHasKey(source, key)
	}
	return yamlHasKey(source, key)
}

func startsLikeJSON(source string) bool {
	for {
		source = strings.TrimLeft(source, " \t\r\n")
		n := commentLength(source)
		if n == 0 {
			return strings.HasPrefix(source, "{") || strings.HasPrefix(source, "[")
		}
		source = source[n:]
	}
}

func jsonHasKey(source, key string) bool {
	depth := 0
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		case '/':
			n := commentLength(source[i:])
			if n == 0 && strings.HasPrefix(source[i:], "/*") {
				return false // the rest is a comment that is never closed
			}
			i += max(n-1, 0)
		case key[0]: // without quotes, as in YAML's flow style
			startsWord := depth == 1 && strings.IndexByte("{, \n", source[i-1]) >= 0
			if startsWord && strings.HasPrefix(source[i:], key) && colonFollows(source[i+len(key):]) {
				return true
			}
		case '"':
			start := i + 1
			i = closingQuote(source, i)
			if depth == 1 && i < len(source) && source[start:i] == key && colonFollows(source[i+1:]) {
				return true
			}
		}
	}
	return false
}

// closingQuote returns where the JSON string at i ends, or an index past the text.
func closingQuote(source string, i int) int {
	for i++; i < len(source) && source[i] != '"'; i++ {
		if source[i] == '\\' {
			i++
		}
	}
	return i
}

// yamlHasKey looks at the lines that are indented as the first one is.
func yamlHasKey(source, key string) bool {
	top := -1
	for line := range strings.Lines(source) {
		indent, body := cutIndent(line)
		if strings.TrimSpace(body) == "" || body[0] == '#' || body[0] == '%' || strings.HasPrefix(body, "---") {
			continue
		}
		if top < 0 {
			top = len(indent)
		}
		rest, ok := strings.CutPrefix(strings.TrimLeft(body, `"'`), key)
		if ok && len(indent) == top && colonFollows(strings.TrimLeft(rest, `"'`)) {
			return true
		}
	}
	return false
}

func colonFollows(s string) bool {
	return strings.HasPrefix(strings.TrimLeft(s, " \t\r\n"), ":")
}
