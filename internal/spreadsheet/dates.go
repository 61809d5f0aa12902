package spreadsheet

import (
	"strings"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// dayZero is the date whose serial number is 0.
var dayZero = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

// serialDate converts an ISO 8601 date to a number of days.
func serialDate(text []byte) (float64, bool) {
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", time.RFC3339} {
		if t, err := time.Parse(layout, string(text)); err == nil {
			return (float64(t.Unix()-dayZero.Unix()) + float64(t.Nanosecond())/1e9) / secondsPerDay, true
		}
	}
	return 0, false
}

// serialDuration converts an ISO 8601 duration such as PT12H30M00S to a number of days.
func serialDuration(text []byte) (float64, bool) {
	clock := strings.Replace(string(text), "PT", "", 1)
	d, err := time.ParseDuration(strings.ToLower(clock))
	return d.Seconds() / secondsPerDay, err == nil
}
