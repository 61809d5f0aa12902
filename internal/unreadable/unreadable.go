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

// Advice says why a student's file cannot be read, and what to ask them for.
func Advice(err error) msg.Phrase {
	id := "unreadable.ask-workbook"
	if read := (*spreadsheet.ReadError)(nil); errors.As(err, &read) {
		switch read.Reason {
		case spreadsheet.LegacyXLS, spreadsheet.Numbers:
			id = "unreadable.ask-export"
		case spreadsheet.Encrypted:
			id = "unreadable.ask-unprotected"
		case spreadsheet.Empty, spreadsheet.Damaged:
			id = "unreadable.ask-again"
		case spreadsheet.TooLarge:
			id = "unreadable.ask-smaller"
		}
	}
	return msg.New(id, msg.Explain(Cause(err)))
}

// NotWorkbook reports whether the file is some other kind of document altogether.
func NotWorkbook(err error) bool {
	read := (*spreadsheet.ReadError)(nil)
	return errors.As(err, &read) && (read.Reason == spreadsheet.PDF || read.Reason == spreadsheet.NotSpreadsheet)
}
