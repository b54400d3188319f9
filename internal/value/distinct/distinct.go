// Package distinct removes repeats from lists.
package distinct

import "slices"

// Items keeps the first of equal items, in place.
func Items[T comparable](list []T) []T {
	if len(list) < 2 {
		return list
	}
	seen := make(map[T]bool, len(list))
	return slices.DeleteFunc(list, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
