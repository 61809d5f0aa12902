// Package unreadable puts into words why a workbook cannot be read.
package unreadable

import (
	"errors"

	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

var causes = map[spreadsheet.Reason]string{
	spreadsheet.Empty: "unreadable.empty", spreadsheet.LegacyXLS: "unreadable.xls", spreadsheet.Numbers: "unreadable.numbers",
	spreadsheet.PDF: "unreadable.pdf", spreadsheet.Encrypted: "unreadable.encrypted", spreadsheet.Damaged: "unreadable.damaged",
	spreadsheet.NotSpreadsheet: "unreadable.other", spreadsheet.TooLarge: "unreadable.too-large",
}

// Cause translates an error of the spreadsheet reader, and returns any other unchanged.
func Cause(err error) error {
	if read := (*spreadsheet.ReadError)(nil); errors.As(err, &read) {
		return msg.New(causes[read.Reason])
	}
	return err
}
