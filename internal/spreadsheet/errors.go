package spreadsheet

import "fmt"

// Reason is why a file cannot be read.
type Reason uint8

// The reasons.
const (
	Empty          Reason = iota + 1 // the file has no bytes
	LegacyXLS                        // Excel 97-2003, or the binary .xlsb
	Numbers                          // Apple Numbers
	PDF                              // a PDF document
	Encrypted                        // protected by a password
	Damaged                          // truncated or corrupt
	NotSpreadsheet                   // a text document, an image, CSV, a plain zip...
	TooLarge                         // over one of the limits
)

var reasonNames = [...]string{
	Empty: "empty file", LegacyXLS: "binary Excel workbook", Numbers: "Apple Numbers document",
	PDF: "PDF document", Encrypted: "password-protected file", Damaged: "damaged file",
	NotSpreadsheet: "not a spreadsheet", TooLarge: "too large",
}

// String describes r in English.
func (r Reason) String() string { return reasonNames[r] }

// ReadError says why the content of a file cannot be read.
type ReadError struct {
	Reason Reason
	Limit  Limit // the limit exceeded, when Reason is TooLarge
	Err    error // the technical cause, if there is one
}

func (e *ReadError) Error() string {
	switch {
	case e.Reason == TooLarge:
		return fmt.Sprintf("spreadsheet: %v: over the limit on %v", e.Reason, e.Limit)
	case e.Err != nil:
		return fmt.Sprintf("spreadsheet: %v: %v", e.Reason, e.Err)
	}
	return "spreadsheet: " + e.Reason.String()
}

func (e *ReadError) Unwrap() error { return e.Err }

func tooLarge(limit Limit) error { return &ReadError{Reason: TooLarge, Limit: limit} }
