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
	if bound := numbers(low[1:]); bound != nil && !precedes(bound, own, low[0] == '[') {
		return false
	}
	bound := numbers(high[:last])
	return bound == nil || precedes(own, bound, high[last] == ']')
}

func precedes(a, b []int, orEqual bool) bool {
	order := slices.Compare(a, b)
	return order < 0 || orEqual && order == 0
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
	rest := version[start:]
	for i := range found {
		after := strings.TrimLeft(rest, digits)
		found[i], _ = strconv.Atoi(strings.TrimSuffix(rest, after)) // no digits count as 0
		if !strings.HasPrefix(after, ".") {
			break
		}
		rest = after[1:]
	}
	return found
}
