package spreadsheet

import (
	"bufio"
	"encoding/binary"
	"io"
)

// compoundReason tells apart the kinds of Microsoft compound file: .xls, the
// wrapper of an encrypted .xlsx, and others such as .doc.
//
// Directory entries are 128 bytes long and aligned, so the names of streams
// are found without following the file's untrusted chains of sectors.
func compoundReason(file io.Reader) Reason {
	reason := Damaged
	source := bufio.NewReader(file)
	var entry [128]byte
	for {
		if _, err := io.ReadFull(source, entry[:]); err != nil {
			return reason
		}
		switch entryName(&entry) {
		case "EncryptedPackage":
			return Encrypted
		case "WordDocument", "PowerPoint Document":
			return NotSpreadsheet
		case "Workbook", "Book":
			reason = LegacyXLS
		case "Root Entry":
			if reason == Damaged {
				reason = NotSpreadsheet
			}
		}
	}
}

// entryName returns the name of a directory entry, if it is ASCII.
func entryName(entry *[128]byte) string {
	size := int(binary.LittleEndian.Uint16(entry[64:])) // of UTF-16, with its terminator
	if size > 64 {
		return ""
	}
	var name []byte
	for i := 0; i+2 < size; i += 2 {
		if entry[i+1] != 0 {
			return ""
		}
		name = append(name, entry[i])
	}
	return string(name)
}
