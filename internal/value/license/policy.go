package license

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Verdict is what a policy says of a licence, from best to worst.
type Verdict int

// The verdicts.
const (
	Allowed Verdict = iota
	// Unknown is for a custom licence that the policy does not name.
	Unknown
	// NotAllowed is for a listed licence that neither list of the policy holds.
	NotAllowed
	Denied
)

// Policy says which licences may be used. Deny wins over Allow. An empty Allow
// stands for every licence of the SPDX list.
type Policy struct{ Allow, Deny Set }

// Judgement is a verdict, with the terms of the expression that it is due to.
type Judgement struct {
	Verdict Verdict
	// Terms is empty if the verdict is Allowed.
	Terms []string
}

// Judge evaluates an expression. An AND gets the worst verdict of its operands,
// and an OR or a "+" the best.
func (p Policy) Judge(e *Expression) Judgement {
	evaluation := evaluation{policy: p, words: tokens(e.Text)}
	j := evaluation.or()
	j.Terms = distinct.Items(j.Terms)
	return j
}

// evaluation consumes the words of a valid expression. Parse has bounded its depth.
type evaluation struct {
	policy Policy
	words  []string
}

func (e *evaluation) or() Judgement {
	operands := e.operands("OR", e.and)
	return combine(operands, slices.MinFunc(operands, byVerdict).Verdict)
}

func (e *evaluation) and() Judgement {
	operands := e.operands("AND", e.term)
	return combine(operands, slices.MaxFunc(operands, byVerdict).Verdict)
}

func (e *evaluation) operands(operator string, read func() Judgement) []Judgement {
	operands := []Judgement{read()}
	for e.peek() == operator {
		e.next()
		operands = append(operands, read())
	}
	return operands
}

func (e *evaluation) term() Judgement {
	word := e.next()
	if word == "(" {
		inner := e.or()
		e.next() // the closing bracket
		return inner
	}
	text, exception := word, ""
	if e.peek() == "WITH" {
		e.next()
		exception = e.next()
		text += " WITH " + exception
	}
	best := Denied
	for _, choice := range choices(word, exception) {
		best = min(best, e.policy.verdict(choice))
	}
	if best == Allowed {
		return Judgement{}
	}
	return Judgement{best, []string{text}}
}

func (e *evaluation) peek() string {
	if len(e.words) == 0 {
		return ""
	}
	return e.words[0]
}

func (e *evaluation) next() string {
	word := e.words[0]
	e.words = e.words[1:]
	return word
}

func byVerdict(a, b Judgement) int { return cmp.Compare(a.Verdict, b.Verdict) }

func combine(operands []Judgement, verdict Verdict) Judgement {
	j := Judgement{Verdict: verdict}
	for _, operand := range operands {
		if operand.Verdict == verdict {
			j.Terms = append(j.Terms, operand.Terms...)
		}
	}
	return j
}

// verdict judges one version of a licence. An entry that names the exception
// decides first. Otherwise the licence alone does, since a listed exception only
// grants more; a custom addition may restrict, and so is unknown.
func (p Policy) verdict(t term) Verdict {
	allowsAllListed := p.Allow.IsEmpty()
	switch {
	case p.Deny.has(t):
		return Denied
	case p.Allow.has(t):
		return Allowed
	case IsCustom(t.exception):
		return max(Unknown, p.verdict(term{license: t.license}))
	case t.exception != "":
		return p.verdict(term{license: t.license})
	case IsCustom(t.license):
		return Unknown
	case allowsAllListed:
		return Allowed
	}
	return NotAllowed
}
