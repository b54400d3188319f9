package evidence

import (
	"iter"
	"strings"
	"unicode"
)

// maxRemark is the most words beside a known licence that pass as a title or a
// remark. More than that is kept for a person to read, whatever it says.
const maxRemark = 60

// prose returns a text without its tags and plain copyright statements.
func prose(content string) string {
	var rest strings.Builder
	for line := range strings.Lines(content) {
		if len(line) <= maxLine {
			if s := statement(line); s != "" && !restricts(s) {
				line = line[:max(0, statementStart(line))] + "\n"
			}
			bare := strings.ToLower(strings.TrimFunc(line, notLetter))
			if bare == "copyright" || bare == "all rights reserved" || bare == "spdx-file" || len(tags(line)) > 0 {
				continue
			}
		}
		rest.WriteString(strings.Replace(line, "Do not edit.", "", 1)) // said of a generated file
	}
	return rest.String()
}

// holdsTerms reports whether prose may grant or forbid something.
func holdsTerms(prose string) bool {
	count := 0
	for word := range words(prose) {
		count++
		if word[0] > unicode.MaxASCII {
			count += len(word) // restricts knows no words of this script, so it counts for more
		}
	}
	return count > maxRemark || restricts(prose)
}

// restricts reports whether a text has a word with which terms are set.
func restricts(s string) bool {
	for word := range words(s) {
		switch word {
		case "not", "no", "non", "never", "cannot", "don", "must", "shall", "may", "only", "solely", "except",
			"exception", "unless", "provided", "without", "however", "notwithstanding", "addition", "additional",
			"additionally", "fee", "fees", "pay", "paid", "payment", "purchase", "royalty", "sell", "sale", "resale",
			"agree", "agrees", "obtain", "need", "needs", "expires", "military", "evaluation", "personal":
			if word != "may" || !strings.Contains(s, "May ") { // the month
				return true
			}
		}
		for _, stem := range [...]string{
			"commercial", "noncommercial", "prohibit", "forbid", "restrict", "requir", "disallow", "exclud",
			"terminat", "proprietary", "confidential",
		} {
			if strings.HasPrefix(word, stem) {
				return true
			}
		}
	}
	return false
}

// offersChoice reports whether prose has a word with which a choice is offered.
func offersChoice(prose string) bool {
	for word := range words(prose) {
		switch word {
		case "dual", "either", "choice", "choose", "option", "alternatively":
			return true
		}
	}
	return false
}

// grantsRights reports whether a comment speaks as a licence does.
func grantsRights(comment string) bool {
	rest := prose(comment)
	for word := range words(rest) {
		switch word {
		case "license", "licence", "licensed", "permission", "permitted", "redistribute", "redistribution",
			"warranty", "proprietary", "confidential", "prohibited", "commercial", "terms", "freely", "rights",
			"domain":
			return true
		}
	}
	return strings.Contains(strings.ToLower(rest), "you may")
}

// words yields the runs of letters in a text, in lower case.
func words(s string) iter.Seq[string] {
	return strings.FieldsFuncSeq(strings.ToLower(s), notLetter)
}

func notLetter(r rune) bool { return !unicode.IsLetter(r) }
