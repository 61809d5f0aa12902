package web

import "golang.org/x/sys/windows"

// OpenBrowser shows url in the user's browser.
func OpenBrowser(url string) error {
	return windows.ShellExecute(0, nil, windows.StringToUTF16Ptr(url), nil, nil, windows.SW_SHOWNORMAL)
}
