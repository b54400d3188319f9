package evidence

import "strings"

// pair stands for two neighbouring words by the first four letters of each, so
// that most other spellings and endings give the same pair.
type pair uint64

const (
	stemLength = 4
	// maxSample bounds the pairs that are taken from one run of words.
	maxSample = 64
)

// signature holds, for each wording that a licensecheck pattern accepts, a
// sample of the pairs that the wording must have.
type signature [][]pair

// fits reports whether a text with these pairs could match the pattern. An
// eighth of a sample may be missing, since the matcher forgives misspellings.
func (s signature) fits(pairs map[pair]bool) bool {
	for _, sample := range s {
		spare := (len(sample) + 5) / 8
		for _, p := range sample {
			if !pairs[p] {
				spare--
				if spare < 0 {
					break
				}
			}
		}
		if spare >= 0 {
			return true
		}
	}
	return false
}

func pairsOf(content string) map[pair]bool {
	pairs := map[pair]bool{}
	eachPair(content, func(p pair) bool {
		pairs[p] = true
		return true
	})
	return pairs
}

// eachPair visits the pairs of neighbouring words that are both long enough.
func eachPair(s string, visit func(pair) bool) {
	var previous, stem pair
	length := 0
	for i := 0; i <= len(s); i++ {
		if i < len(s) && isASCIILetter(rune(s[i])) {
			length++
			if length <= stemLength {
				stem = stem<<8 | pair(s[i]|0x20)
			}
			continue
		}
		if length < stemLength {
			stem = 0
		}
		if previous != 0 && stem != 0 && !visit(previous<<32|stem) {
			return
		}
		if length > 0 || i < len(s) && s[i] == '_' { // __5__ is a gap in a pattern
			previous = stem
		}
		stem, length = 0, 0
	}
}

func isASCIILetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

// signatureOf reads a pattern, whose syntax is words, (( a || b )) for a choice,
// (( a ))?? for an option and //** a **// for a comment.
func signatureOf(pattern string) signature {
	s, _ := readChoice(pattern)
	return s
}

// readChoice reads alternatives up to the closing brackets, and returns the rest.
func readChoice(pattern string) (choice signature, rest string) {
	var sample []pair   // of the words that the current alternative always has
	var inner signature // of its longest choice, in case it has few words of its own
	for {
		var plain, operator string
		plain, operator, pattern = cutOperator(pattern)
		if len(sample) < maxSample {
			eachPair(plain, func(p pair) bool {
				sample = append(sample, p)
				return len(sample) < maxSample
			})
		}
		switch operator {
		case "//**":
			_, pattern, _ = strings.Cut(pattern, "**//")
		case "((":
			var group signature
			group, pattern = readChoice(pattern)
			if !strings.HasPrefix(strings.TrimLeft(pattern, " \t\n"), "??") && group.weakest() > inner.weakest() {
				inner = group
			}
		default:
			if len(inner) == 0 || len(sample) == maxSample {
				inner = signature{nil}
			}
			for _, more := range inner {
				choice = append(choice, append(more, sample...))
			}
			if operator != "||" {
				return choice, pattern
			}
			sample, inner = nil, nil
		}
	}
}

// weakest returns the size of the smallest sample.
func (s signature) weakest() int {
	if len(s) == 0 {
		return 0
	}
	n := maxSample
	for _, sample := range s {
		n = min(n, len(sample))
	}
	return n
}

func cutOperator(pattern string) (before, operator, after string) {
	for i := 1; i < len(pattern); i += 2 {
		// Each operator starts with a doubled byte, so every second byte is enough.
		c := pattern[i]
		if c != '(' && c != ')' && c != '|' && c != '/' {
			continue
		}
		for _, start := range [...]int{i - 1, i} {
			for _, operator := range [...]string{"((", "))", "||", "//**"} {
				if strings.HasPrefix(pattern[start:], operator) {
					return pattern[:start], operator, pattern[start+len(operator):]
				}
			}
		}
	}
	return pattern, "", ""
}
