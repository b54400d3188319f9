package ortresult

import "slices"

// maxChain bounds a chain of dependencies, which ORT walks by recursion: with
// Java's usual stack, its evaluated-model reporter fails between 490 and 499. What
// lies deeper starts a new chain.
const maxChain = 400

// cutCycles removes each dependency that closes a cycle or makes a chain too long.
// Scopes count too: ORT's SPDX reporter fails if every project is in a scope of
// one. It returns the items such that each comes before all that it still uses.
func cutCycles(items []*item) []*item {
	// heights holds the length of the longest chain that starts at an item, or 0
	// while the depth-first search is below it.
	heights := make(map[*item]int, len(items))
	type frame struct {
		*item
		pending []use
	}
	var stack []frame
	enter := func(it *item) {
		if _, entered := heights[it]; !entered {
			heights[it] = 0
			stack = append(stack, frame{it, it.dependencies()})
		}
	}
	leave := func(it *item) {
		it.removeDependencies(func(u use) bool { return heights[u.item] == 0 })
		it.uses = slices.DeleteFunc(it.uses, func(u use) bool { return heights[u.item] >= maxChain })
		below := 0
		for _, u := range it.uses {
			below = max(below, heights[u.item])
		}
		heights[it] = below + 1
	}

	order := make([]*item, 0, len(items))
	for _, start := range items {
		enter(start)
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if len(top.pending) > 0 {
				next := top.pending[0]
				top.pending = top.pending[1:]
				enter(next.item)
				continue
			}
			leave(top.item)
			order = append(order, top.item)
			stack = stack[:len(stack)-1]
		}
	}
	slices.Reverse(order)
	return order
}
