package ortresult

import (
	"slices"
	"strconv"
	"strings"
)

// isOpen reports whether the version of a curation may match more than itself.
func isOpen(versions string) bool {
	return versions == "" || strings.HasSuffix(versions, "+") || strings.ContainsAny(versions[:1], "[](")
}

// covers reports whether a curation is for a version. It may name one, none, a
// prefix such as "1.2.+", or an Ivy range such as "[1.0,2.0[" or "(,2.0]".
func covers(versions, version string) bool {
	if versions == "" || versions == version {
		return true
	}
	if prefix, ok := strings.CutSuffix(versions, "+"); ok {
		return strings.HasPrefix(version, prefix)
	}
	low, high, ok := strings.Cut(versions, ",")
	own := numbers(version)
	if !ok || !isOpen(versions) || high == "" || own == nil {
		return false
	}
	last := len(high) - 1
	if bound := numbers(low[1:]); bound != nil {
		if order := slices.Compare(own, bound); order < 0 || order == 0 && low[0] != '[' {
			return false
		}
	}
	if bound := numbers(high[:last]); bound != nil {
		if order := slices.Compare(own, bound); order > 0 || order == 0 && high[last] != ']' {
			return false
		}
	}
	return true
}

// numbers returns the first three dotted numbers in a version, or nil if it has
// none. ORT compares nothing else.
func numbers(version string) []int {
	const digits = "0123456789"
	start := strings.IndexAny(version, digits)
	if start < 0 {
		return nil
	}
	found := make([]int, 3)
	for i, rest, more := 0, version[start:], true; i < len(found) && more; i++ {
		after := strings.TrimLeft(rest, digits)
		found[i], _ = strconv.Atoi(rest[:len(rest)-len(after)]) // no digits count as 0
		rest, more = strings.CutPrefix(after, ".")
	}
	return found
}
