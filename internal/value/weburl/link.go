package weburl

import "strings"

// link is a URL in a word. Its positions are in the word's text.
type link struct {
	// start is where the scheme starts, and authority where "user:password@host" does.
	start, authority int
	// end is where the word ends, or the next link starts.
	end int
	// scheme is empty for "user:password@host/path".
	scheme string
	// depth is how many times the slashes after the scheme are percent-encoded.
	depth int32
	// isNested says that the link is the value of a parameter, as in a purl's qualifier.
	isNested bool
}

// links returns the URLs of a word, in order. A purl is one of them.
func (w *word) links() []link {
	var links []link
	query := strings.IndexByte(w.text, '?')
	for colon := range len(w.text) {
		if w.text[colon] != ':' {
			continue
		}
		l, ok := w.linkAt(colon)
		if !ok {
			continue
		}
		l.isNested = query >= 0 && query < l.start && w.text[l.start-1] == '='
		if n := len(links); n > 0 {
			previous := &links[n-1]
			// What only looks like a link may be a part of the previous one's login.
			isWeak := l.scheme == "" || l.scheme == purlScheme
			if l.start < previous.authority || isWeak && !l.isNested {
				continue
			}
			previous.end = l.start
		}
		links = append(links, l)
	}
	return links
}

const purlScheme = "pkg"

// linkAt returns the link whose scheme or user name ends at a colon.
func (w *word) linkAt(colon int) (link, bool) {
	start := colon
	for start > 0 && (isUnreserved(w.text[start-1]) || w.text[start-1] == '+') {
		start--
	}
	scheme, rest := w.text[start:colon], w.text[colon+1:]
	l := link{start: start, authority: colon + 1, end: len(w.text), scheme: scheme}
	switch {
	case scheme == "":
		return l, false
	case strings.HasPrefix(rest, "//"):
		l.authority += len("//")
		l.depth = w.depth(colon + 1)
	case strings.HasPrefix(rest, "/") && isHTTP(scheme): // a URL that was cleaned as a path
		l.authority += len("/")
		l.depth = w.depth(colon + 1)
	case scheme == purlScheme:
	default:
		l.scheme = ""
		l.authority = start
		l.depth = w.depth(colon)
		standsAlone := start == 0 || strings.IndexByte("=('/", w.text[start-1]) >= 0
		return l, standsAlone && isBareLogin(scheme, rest)
	}
	return l, true
}

func isHTTP(scheme string) bool {
	return hasSuffixFold(scheme, "http") || hasSuffixFold(scheme, "https")
}

// isBareLogin recognises "user:password@host.example/path", given what stands before
// and after the colon. Much else has that form, such as "url:git@host.example:path".
func isBareLogin(user, rest string) bool {
	at := strings.IndexAny(rest, "@:/")
	if at <= 0 || rest[at] != '@' {
		return false
	}
	password := rest[:at]
	host, hasPath := hostAt(rest[at+1:])
	return hasPath && isDomain(host) && password != "git" && !strings.EqualFold(user, "mailto")
}

// hasColonBeforeAt is a quick test that every text with a bare login passes.
func hasColonBeforeAt(text string) bool {
	for {
		before, rest, found := strings.Cut(text, "@")
		if !found {
			return false
		}
		if i := strings.LastIndexAny(before, ":/ "); i >= 0 && before[i] == ':' {
			return true
		}
		text = rest
	}
}

// hostAt returns the host name that a text starts with, and whether a port or a path follows.
func hostAt(text string) (host string, hasPath bool) {
	end := 0
	for end < len(text) && isUnreserved(text[end]) {
		end++
	}
	hasPath = end < len(text) && (text[end] == '/' || text[end] == ':')
	return strings.TrimSuffix(text[:end], "."), hasPath
}

// isDomain tells "example.com" and "10.0.0.1" from versions and from single words.
func isDomain(host string) bool {
	dot := strings.LastIndexByte(host, '.')
	if dot <= 0 || dot == len(host)-1 {
		return false
	}
	if strings.Trim(host, "0123456789.") == "" {
		return strings.Count(host, ".") == 3
	}
	isVersion := isDigit(host[0]) || host[0] == 'v' && isDigit(host[1])
	return !isVersion && isLetter(host[dot+1])
}
