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
		winners[name], d.tokens[loser].shadowed = winner, true
		d.report.Warnf(d.position(key), "repeated-key", "the key %q is repeated, and the value in line %d is used; remove the other",
			name, d.position(winner).Line)
		if lost := (Node{doc: d, index: loser + 1}); !d.same(loser+1, winner+1) {
			lost.Lose("", "the key is repeated with another value")
		}
	}
}

// mayRepeat spares the small mappings, which nearly all are, a hash table.
func (d *document) mayRepeat(keys []uint32) bool {
	var names [24]string
	if len(keys) > len(names) {
		return true
	}
	for i, key := range keys {
		if names[i] = d.key(key); slices.Contains(names[:i], names[i]) {
			return true
		}
	}
	return false
}

// same compares two values token by token, which costs no more than the smaller.
func (d *document) same(a, b uint32) bool {
	for i := range d.after(a) - a {
		ta, tb := d.tokens[a+i], d.tokens[b+i]
		if ta.kind != tb.kind || ta.kind >= List && ta.size != tb.size || ta.kind > Null && ta.kind < List && d.text(a+i) != d.text(b+i) {
			return false
		}
	}
	return true
}
