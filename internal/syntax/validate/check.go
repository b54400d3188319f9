package validate

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

// Check judges a scalar. It returns "", or the end of a sentence about the value.
type Check func(text string) (predicate string)

// of applies the check to a text. A nil Check accepts anything.
func (c Check) of(text string) string {
	if c == nil {
		return ""
	}
	return c(text)
}

// Form accepts the texts of one form, which the advice describes.
func Form(isValid func(string) bool, advice string) Check {
	return func(text string) string {
		if isValid(text) {
			return ""
		}
		return "is " + Quote(text) + "; " + advice
	}
}

// Pattern accepts what a regular expression matches whole.
func Pattern(expression, advice string) Check {
	compiled := lazyPattern(expression)
	return Form(func(text string) bool { return compiled().MatchString(text) }, advice)
}

// Words accepts the words of an enumeration. later maps each word that only a later
// version allows to that version.
func Words(words []string, later map[string]string) Check {
	const maxListed = 14
	advice := "use one of the words that the standard lists"
	if len(words) <= maxListed {
		advice = "use " + join(words, strconv.Quote, "or")
	}
	return func(text string) string {
		switch {
		case slices.Contains(words, text):
			return ""
		case later[text] != "":
			return "is " + Quote(text) + ", which is not allowed before version " + later[text] + "; " + advice
		}
		return "is " + Quote(text) + "; " + suggest.Or(advice, text, words)
	}
}

// Length accepts a text of at most that many characters, and an empty one only where that
// is allowed.
func Length(mayBeEmpty bool, most int) Check {
	return func(text string) string {
		switch {
		case text == "" && !mayBeEmpty:
			return "is empty; give it a value"
		case len(text) > most && utf8.RuneCountInString(text) > most:
			return fmt.Sprintf("has %d characters; shorten it to %d", utf8.RuneCountInString(text), most)
		}
		return ""
	}
}

// Range bounds a number. The bounds may be infinite.
type Range struct {
	Whole       bool
	Least, Most float64
}

// Check accepts a number in the range.
func (r Range) Check(text string) string {
	number, _ := strconv.ParseFloat(text, 64)
	switch {
	case r.Whole && number != math.Trunc(number):
		return "is " + Quote(text) + "; make it a whole number"
	case number < r.Least:
		return fmt.Sprintf("is %s; make it at least %v", Quote(text), r.Least)
	case number > r.Most:
		return fmt.Sprintf("is %s; make it at most %v", Quote(text), r.Most)
	}
	return ""
}

// CheckXML accepts an xs:integer or an xs:decimal in the range.
func (r Range) CheckXML(text string) string {
	text = TrimXML(text)
	if !decimalPattern().MatchString(text) {
		return "is " + Quote(text) + "; make it a number, with no exponent"
	}
	if r.Whole && strings.Contains(text, ".") {
		return "is " + Quote(text) + "; make it a whole number"
	}
	return r.Check(text)
}

// TrimXML removes the blanks that XML Schema ignores around all but strings.
func TrimXML(text string) string { return strings.Trim(text, " \t\r\n") }

func lazyPattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^(?:" + expression + ")$") })
}

const (
	datePart    = `(\d{4}-\d\d-\d\d)`
	clockPart   = `(?:[01]\d|2[0-3]):[0-5]\d:`
	xmlZonePart = `(?:Z|[-+](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`
)

var (
	decimalPattern = lazyPattern(`[-+]?(?:\d+\.?\d*|\.\d+)`)
	datePattern    = lazyPattern(datePart)
	timePattern    = lazyPattern(
		datePart + `[Tt]` + clockPart + `(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[-+](?:[01]\d|2[0-3]):[0-5]\d)`)
	xmlDatePattern = lazyPattern(datePart + xmlZonePart)
	xmlTimePattern = lazyPattern(datePart + `T(?:` + clockPart + `[0-5]\d(?:\.\d+)?|24:00:00)` + xmlZonePart)
	emailPattern   = lazyPattern(
		`(?:` + atom + `(?:\.` + atom + `)*|"(?:[^"\\\r\n]|\\.)*")@(?:` + label + `(?:\.` + label + `)*|\[[^][\s]+\])`)
)

const (
	atom  = "[-\\w!#$%&'*+/=?^`{|}~[:^ascii:]]+"
	label = `[[:alnum:][:^ascii:]](?:[-[:alnum:][:^ascii:]]*[[:alnum:][:^ascii:]])?`
)

const (
	dateAdvice = "write a date, as in 2026-01-31"
	timeAdvice = "write a date and time, as in 2026-01-31T12:00:00Z"
)

// dated checks a text whose pattern has a date as its one group.
func dated(pattern *regexp.Regexp, text, advice string) string {
	if groups := pattern.FindStringSubmatch(text); groups != nil {
		if _, err := time.Parse(time.DateOnly, groups[1]); err == nil {
			return ""
		}
	}
	return "is " + Quote(text) + "; " + advice
}

// Date accepts a date of RFC 3339.
func Date(text string) string { return dated(datePattern(), text, dateAdvice) }

// Time accepts a date and time of RFC 3339.
func Time(text string) string { return dated(timePattern(), text, timeAdvice) }

// XMLDate accepts an xs:date.
func XMLDate(text string) string { return dated(xmlDatePattern(), TrimXML(text), dateAdvice) }

// XMLTime accepts an xs:dateTime.
func XMLTime(text string) string {
	return dated(xmlTimePattern(), TrimXML(text), timeAdvice)
}

// XMLBoolean accepts an xs:boolean.
func XMLBoolean(text string) string {
	if slices.Contains([]string{"true", "false", "1", "0"}, TrimXML(text)) {
		return ""
	}
	return "is " + Quote(text) + "; make it true or false"
}

// Email accepts an address of RFC 6531.
func Email(text string) string {
	return Form(emailPattern().MatchString, "make it one e-mail address, as in name@example.com")(text)
}
