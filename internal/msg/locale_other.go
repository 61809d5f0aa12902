//go:build !windows

package msg

// Outside Windows, the environment alone gives the locale.
func systemLocale() string { return "" }
