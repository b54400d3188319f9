// Package timestamp reads the spellings of a date that have one meaning.
package timestamp

import (
	"strings"
	"time"
)

// Parse returns the time in UTC, which is also the zone of a time that names
// none. It refuses 01/02/2024, which two countries read differently.
func Parse(text string) (time.Time, bool) {
	text = strings.ToUpper(strings.TrimSpace(text))
	text = strings.TrimSuffix(strings.TrimSuffix(text, " UTC"), " GMT")
	for _, date := range []string{"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "2 Jan 2006", "2-Jan-2006",
		"2 January 2006", "Jan 2, 2006", "January 2, 2006", "Mon, 2 Jan 2006"} {
		for _, clock := range []string{"T15:04:05", " 15:04:05", "T15:04", " 15:04", "T150405", ""} {
			for _, zone := range []string{"Z07:00", "", "Z0700", " Z07:00", " Z0700", "Z07"} {
				if t, err := time.Parse(date+clock+zone, text); err == nil {
					t = t.UTC()
					return t, 0 <= t.Year() && t.Year() <= 9999 // no format can write another
				}
			}
		}
	}
	return time.Time{}, false
}
