package parse

import "slices"

// settleRepeats lets one of each set of equal keys win, and says so.
func (d *document) settleRepeats(keys []uint32) {
	if !d.mayRepeat(keys) {
		return
	}
	winners := make(map[string]uint32, len(keys))
	for _, key := range keys {
		name := d.key(key)
		earlier, repeated := winners[name]
		if !repeated {
			winners[name] = key
			continue
		}
		winner, loser := key, earlier
		if d.FirstKeyWins {
			winner, loser = earlier, key
		}
		winners[name] = winner
		d.tokens[loser].shadowed = true
		d.report.Warnf(d.position(key), "repeated-key",
			"the key %q is repeated, and the value in line %d is used; remove the other", name, d.position(winner).Line)
		if !d.same(loser+1, winner+1) {
			lost := Node{doc: d, index: loser + 1}
			lost.Lose("", "the key is repeated with another value")
		}
	}
}

// mayRepeat checks a small mapping without a hash table. Nearly all mappings are small.
func (d *document) mayRepeat(keys []uint32) bool {
	var names [24]string
	if len(keys) > len(names) {
		return true
	}
	for i, key := range keys {
		names[i] = d.key(key)
		if slices.Contains(names[:i], names[i]) {
			return true
		}
	}
	return false
}

// same compares two values token by token, which costs no more than the smaller.
func (d *document) same(a, b uint32) bool {
	for i := range d.after(a) - a {
		ta, tb := d.tokens[a+i], d.tokens[b+i]
		switch {
		case ta.kind != tb.kind:
			return false
		case ta.kind >= List:
			if ta.size != tb.size {
				return false
			}
		case ta.kind != Null && d.text(a+i) != d.text(b+i):
			return false
		}
	}
	return true
}
